import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import type { Entry } from '../../entry.js';
import type { Header } from './header.js';
import { readNumber, readText } from './header.js';
import { TAR_FIELD } from './layout.js';

export const tarSkippedHeader: RuleInfo = {
  id: 'tar/skipped-header',
  class: 'invalid_archive',
  level: 'error',
  summary:
    'A header has a form that npm or Python does not take. Where no content follows it, or it only has an old checksum, this is a warning.',
  why: 'npm skips such a header and reads its content as further headers, and Python stops there, so each unpacks other files than tar does.',
  example: 'a.txt: npm skips the header at byte 0: it has a link target, but is no link.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

/** The fields that Python must be able to parse, besides the size and the checksum. */
const NUMBER_FIELDS = [
  TAR_FIELD.mode,
  TAR_FIELD.uid,
  TAR_FIELD.gid,
  TAR_FIELD.mtime,
  TAR_FIELD.deviceMajor,
  TAR_FIELD.deviceMinor,
];
const PAX_TYPES = ['x', 'g'];
const LINK_TYPES = ['1', '2'];
const [NUL, SPACE] = [0, 0x20];

/** A header, and where it stands. */
export interface HeaderBlock {
  header: Header;
  block: Buffer;
  at: number;
  /** In the tar stream. */
  offset: number;
  hasSignedChecksum: boolean;
}

/** `entry` is absent for an extended header. */
function whyNpmSkips({ header, block, at }: HeaderBlock, entry: Entry | undefined): string | undefined {
  const { linkTarget } = entry ?? header;
  const lastOfChecksum = block[at + TAR_FIELD.checksum.at + TAR_FIELD.checksum.bytes - 1];
  // node-tar reads the checksum on into the type flag.
  if (
    lastOfChecksum !== NUL &&
    lastOfChecksum !== SPACE &&
    /\d{8}|^ +\d+$/.test(readText(block, at, TAR_FIELD.checksum).text)
  )
    return 'its checksum has no terminator';
  if (!entry && header.name.text === '') return 'it has no name';
  if (LINK_TYPES.includes(header.type)) return linkTarget === '' ? 'the link has no target' : undefined;
  return linkTarget !== '' && !PAX_TYPES.includes(header.type) ? 'it has a link target, but is no link' : undefined;
}

/** Python reads a number up to its first NUL. */
function hasBadNumber({ block, at }: HeaderBlock): boolean {
  for (const field of NUMBER_FIELDS)
    if (Number.isNaN(readNumber(block, at, field)) && !/^\s*[0-7]*\s*$/.test(readText(block, at, field).text))
      return true;
  return false;
}

/** Python takes the oldest file type for a directory if the header's own name ends in a slash. */
function isDirectoryToPython({ header, block, at }: HeaderBlock, entry: Entry | undefined): boolean {
  return entry?.type === 'file' && block[at + TAR_FIELD.type.at] === NUL && header.name.text.endsWith('/');
}

export function checkSkippedHeader(found: HeaderBlock, entry: Entry | undefined, log: FaultLog): void {
  const skipCause = whyNpmSkips(found, entry);
  const isStop = hasBadNumber(found);
  const isDirectory = isDirectoryToPython(found, entry);
  if (!skipCause && !isStop && !isDirectory && !found.hasSignedChecksum) return;

  const report = (message: string, isHarmful: boolean): void =>
    log.report(tarSkippedHeader, message, { entry: entry?.path, severity: isHarmful ? undefined : 'warning' });
  const place = `the header at byte ${found.offset}`;
  const hasContent = found.header.size > 0;
  if (isStop) report(`Python stops at ${place}: its mode, owner, time or device is no number.`, true);
  else if (isDirectory) report(`Python reads ${place} as a directory: its own name ends in a slash.`, hasContent);
  else if (skipCause) report(`npm skips ${place}: ${skipCause}.`, hasContent);
  else report(`npm skips ${place}: its checksum adds the bytes as signed values.`, false);
}
