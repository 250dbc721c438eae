import type { Entry } from '../../archive/entry.js';
import type { Sink } from '../../archive/visit.js';
import { MiB } from '../../model/units.js';
import type { Files, Probe } from '../../rules/package.js';
import { headProbe } from '../../rules/probes.js';
import { normalise } from '../../rules/tree.js';

/** One byte more than a manifest may have, so that a longer one is seen to be too long. */
const MAX_SECTION_BYTES = 65_537;
const MAX_TABLE_BYTES = 8 * MiB;
/** The part of a program that is held while it streams past. Sections beyond it take further passes. */
const HELD_BYTES = 32 * MiB;
const MACH_O_SEGMENT = 0x19;

type Range = [offset: number, length: number];
/** Asks for ranges of a program, and ends with its manifest section, if it has one. */
type Lookup = Generator<Range, Buffer | undefined, Buffer>;

function nameAt(bytes: Buffer, at: number, length: number): string | undefined {
  return bytes.toString('latin1', at, at + length).split('\0')[0];
}

function* inElf(header: Buffer): Lookup {
  const table = yield [Number(header.readBigUInt64LE(40)), 64 * header.readUInt16LE(60)];
  const rangeOf = (at: number): Range => [
    Number(table.readBigUInt64LE(at + 24)),
    Number(table.readBigUInt64LE(at + 32)),
  ];
  const names = yield rangeOf(64 * header.readUInt16LE(62));
  for (let at = 0; at < table.length; at += 64) {
    if (nameAt(names, table.readUInt32LE(at), 14) !== '.nah_manifest') continue;
    const [offset, length] = rangeOf(at);
    return yield [offset, Math.min(length, MAX_SECTION_BYTES)];
  }
  return undefined;
}

function* inMachO(header: Buffer, isBigEndian: boolean, fileSize: number): Lookup {
  const u32 = (bytes: Buffer, at: number): number => (isBigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at));
  const commands = yield [32, Math.min(fileSize - 32, MAX_TABLE_BYTES)];
  for (
    let left = u32(header, 16), at = 0;
    left > 0 && u32(commands, at + 4) >= 8;
    left--, at += u32(commands, at + 4)
  ) {
    const command = commands.subarray(at, at + u32(commands, at + 4));
    if (u32(command, 0) !== MACH_O_SEGMENT || nameAt(command, 8, 16) !== '__NAH') continue;
    for (let section = 72; section < Math.min(72 + 80 * u32(command, 64), command.length); section += 80) {
      if (nameAt(command, section, 16) !== '__manifest') continue;
      const length = Number(
        isBigEndian ? command.readBigUInt64BE(section + 40) : command.readBigUInt64LE(section + 40),
      );
      return yield [u32(command, section + 48), Math.min(length, MAX_SECTION_BYTES)];
    }
  }
  return undefined;
}

function* inProgram(fileSize: number): Lookup {
  const header = yield [0, 64];
  const magic = header.toString('hex', 0, 6);
  if (magic === '7f454c460201') return yield* inElf(header);
  return /^(cffaedfe|feedfacf)/.test(magic) ? yield* inMachO(header, magic.startsWith('fe'), fileSize) : undefined;
}

/** The search of one program. A malformed program has no section. */
export class SectionSearch {
  wanted: Range | undefined;
  section: Buffer | undefined;
  private readonly lookup: Lookup;

  constructor(private readonly fileSize: number) {
    this.lookup = inProgram(fileSize);
    this.supply(Buffer.alloc(0));
  }

  supply(bytes: Buffer): void {
    this.wanted = undefined;
    try {
      const { done, value } = this.lookup.next(bytes);
      if (done) this.section = value && Buffer.from(value);
      else if (value[0] + value[1] <= this.fileSize && value[1] <= MAX_TABLE_BYTES) this.wanted = value;
    } catch (problem) {
      // Buffer's own bounds checks are the bounds checks of the lookup.
      if (!(problem instanceof RangeError)) throw problem;
    }
  }
}

export const SECTION_SEARCH: Probe<SectionSearch> = headProbe(
  ({ path }) => normalise(path).startsWith('bin/'),
  HELD_BYTES,
  (head, { size }) => {
    const search = new SectionSearch(size);
    while (search.wanted && search.wanted[0] + search.wanted[1] <= head.length)
      search.supply(head.subarray(search.wanted[0], search.wanted[0] + search.wanted[1]));
    return search.wanted || search.section ? search : undefined;
  },
);

function rangeSink([offset, length]: Range, done: (bytes: Buffer) => void): Sink {
  const bytes = Buffer.alloc(length);
  let position = 0;
  return {
    write(chunk): void {
      if (position < offset + length && position + chunk.length > offset)
        chunk.copy(bytes, Math.max(0, position - offset), Math.max(0, offset - position));
      position += chunk.length;
    },
    end: () => done(bytes),
  };
}

/** The first program under bin/, in archive order, that has a manifest section. */
export async function findEmbedded(pkg: Files): Promise<{ entry: Entry; section: Buffer } | undefined> {
  const searches = new Map(pkg.entries.map((entry) => [entry, pkg.result(SECTION_SEARCH, entry)]));
  for (;;) {
    const [entry, search] = [...searches].find(([, candidate]) => candidate?.wanted || candidate?.section) ?? [];
    if (!entry || !search) return undefined;
    if (search.section) return { entry, section: search.section };
    const ranges = await pkg.revisit<Buffer>({
      wants: (file) => Boolean(searches.get(file)?.wanted),
      open: (file, done) => rangeSink(searches.get(file)?.wanted ?? [0, 0], done),
    });
    if (ranges.size === 0) return undefined;
    for (const [file, bytes] of ranges) searches.get(file)?.supply(bytes);
  }
}
