import { KiB, MiB } from '../../text/units.js';

/** One byte more than a manifest may have, so that a longer one is seen to be too long. */
export const MAX_SECTION_BYTES = 65_537;
const MAX_TABLE_BYTES = 8 * MiB;
const MAX_COMMAND_BYTES = 512 * KiB;

// Byte offsets in the 64-bit forms of both formats.
const ELF_HEADER = { tableOffset: 40, sectionCount: 60, namesIndex: 62, bytes: 64 };
const ELF_SECTION = { name: 0, offset: 24, size: 32, bytes: 64 };
const MACH_HEADER = { commandCount: 16, bytes: 32 };
const MACH_COMMAND = { kind: 0, size: 4, minBytes: 8 };
const MACH_SEGMENT = { kind: 0x19, name: 8, sectionCount: 64, bytes: 72 };
const MACH_SECTION = { name: 0, size: 40, offset: 48, bytes: 80 };
const NAME_BYTES = 16;

export interface ByteRange {
  offset: number;
  length: number;
}

/** Asks for ranges of a program, and ends with its manifest section, if it has one. */
type Lookup = Generator<ByteRange, Buffer | undefined, Buffer>;

function nameAt(bytes: Buffer, at: number): string | undefined {
  return bytes.toString('latin1', at, at + NAME_BYTES).split('\0')[0];
}

function* inElf(header: Buffer): Lookup {
  const table = yield {
    offset: Number(header.readBigUInt64LE(ELF_HEADER.tableOffset)),
    length: ELF_SECTION.bytes * header.readUInt16LE(ELF_HEADER.sectionCount),
  };
  const rangeOf = (at: number): ByteRange => ({
    offset: Number(table.readBigUInt64LE(at + ELF_SECTION.offset)),
    length: Number(table.readBigUInt64LE(at + ELF_SECTION.size)),
  });
  const names = yield rangeOf(ELF_SECTION.bytes * header.readUInt16LE(ELF_HEADER.namesIndex));
  for (let at = 0; at < table.length; at += ELF_SECTION.bytes) {
    if (nameAt(names, table.readUInt32LE(at + ELF_SECTION.name)) !== '.nah_manifest') continue;
    const { offset, length } = rangeOf(at);
    return yield { offset, length: Math.min(length, MAX_SECTION_BYTES) };
  }
  return undefined;
}

function* inMachO(header: Buffer, isBigEndian: boolean, fileSize: number): Lookup {
  const u32 = (bytes: Buffer, at: number): number => (isBigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at));
  const u64 = (bytes: Buffer, at: number): number =>
    Number(isBigEndian ? bytes.readBigUInt64BE(at) : bytes.readBigUInt64LE(at));
  let rest = yield { offset: MACH_HEADER.bytes, length: Math.min(fileSize - MACH_HEADER.bytes, MAX_COMMAND_BYTES) };
  for (let left = u32(header, MACH_HEADER.commandCount); left > 0; left--) {
    const command = rest.subarray(0, u32(rest, MACH_COMMAND.size));
    if (command.length < MACH_COMMAND.minBytes) break;
    rest = rest.subarray(command.length);
    if (u32(command, MACH_COMMAND.kind) !== MACH_SEGMENT.kind || nameAt(command, MACH_SEGMENT.name) !== '__NAH')
      continue;

    const end = Math.min(
      MACH_SEGMENT.bytes + MACH_SECTION.bytes * u32(command, MACH_SEGMENT.sectionCount),
      command.length,
    );
    for (let at = MACH_SEGMENT.bytes; at < end; at += MACH_SECTION.bytes) {
      if (nameAt(command, at + MACH_SECTION.name) !== '__manifest') continue;
      return yield {
        offset: u32(command, at + MACH_SECTION.offset),
        length: Math.min(u64(command, at + MACH_SECTION.size), MAX_SECTION_BYTES),
      };
    }
  }
  return undefined;
}

function* inProgram(fileSize: number): Lookup {
  const header = yield { offset: 0, length: ELF_HEADER.bytes };
  const magic = header.toString('hex', 0, 6);
  // ELF, 64 bits, little-endian.
  if (magic === '7f454c460201') return yield* inElf(header);
  return /^(cffaedfe|feedfacf)/.test(magic) ? yield* inMachO(header, magic.startsWith('fe'), fileSize) : undefined;
}

/** The search of one program for its manifest section. A malformed program has none. */
export class SectionSearch {
  /** The bytes that it needs next. */
  wanted: ByteRange | undefined;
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
      else if (value.offset + value.length <= this.fileSize && value.length <= MAX_TABLE_BYTES) this.wanted = value;
    } catch (problem) {
      // Buffer's own bounds checks are the bounds checks of the lookup.
      if (!(problem instanceof RangeError)) throw problem;
    }
  }
}
