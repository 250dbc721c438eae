import type { Entry } from '../../entry.js';
import { blankEntry } from '../../entry.js';
import { CorruptArchiveError } from '../../errors.js';
import type { ReadContext } from '../../read-context.js';
import { archiveTruncated } from '../../rules/truncated.js';
import type { StreamInput } from '../container.js';
import { readContent } from '../content.js';
import { arBadHeader } from './rules.js';

const MAGIC_LENGTH = 8;
const HEADER_BYTES = 60;
const FIELD = { name: [0, 16], mtime: [16, 28], uid: [28, 34], gid: [34, 40], mode: [40, 48], size: [48, 58] } as const;
const HEADER_END = '`\n';

function parseHeader(header: string, offset: number, index: number): Entry {
  const text = (name: keyof typeof FIELD): string => header.slice(...FIELD[name]).trim();
  const refuse = (what: string): Error =>
    new CorruptArchiveError(arBadHeader, `The ar header at byte ${offset} ${what}.`);
  if (!header.endsWith(HEADER_END)) throw refuse('lacks its closing mark');
  if (!/^\d+$/.test(text('size'))) throw refuse('has no valid size');
  const storedMode = Number.parseInt(text('mode'), 8) || 0;
  return {
    // GNU ar ends a name with a slash, and names its own tables with slashes alone.
    ...blankEntry(index, text('name').replace(/(?<=[^/])\/$/, ''), Number(text('size'))),
    mode: storedMode & 0o7777,
    storedMode,
    mtime: Number(text('mtime')) || 0,
    uid: Number(text('uid')) || 0,
    gid: Number(text('gid')) || 0,
  };
}

/** Reads the members under their short names, as dpkg does. */
export async function readAr(input: StreamInput, context: ReadContext): Promise<void> {
  const { content } = input;
  await content.take(MAGIC_LENGTH);
  for (;;) {
    const offset = content.position;
    const header = (await content.take(HEADER_BYTES)).toString('latin1');
    if (header === '') return;
    if (header.length < HEADER_BYTES)
      throw new CorruptArchiveError(
        archiveTruncated,
        `The archive is cut short at byte ${content.position}, inside a header.`,
      );
    const entry = parseHeader(header, offset, context.archive.entries.length);
    context.addEntry(entry);
    await readContent(input, context, entry, context.sinkFor(entry));
    await content.take(entry.size % 2);
  }
}
