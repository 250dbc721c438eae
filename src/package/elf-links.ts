import type { Sink } from '../archive/visitor.js';
import { KiB, MiB } from '../text/units.js';
import type { Fact } from './facts.js';
import { mayBeNative } from './native-header.js';

// What an ELF file needs of the system that loads it, from its dynamic section.

/** What the dynamic loader looks for. */
export interface ElfLinks {
  needed: string[];
  /** Each folder of DT_RPATH and DT_RUNPATH. */
  runPaths: string[];
  /** The N of the newest GLIBC_2.N among its version needs. */
  glibcMinor?: number;
}

/** The tables lie near the start of a file, or near its end once patchelf has moved them. */
const KEPT_AT_EACH_END = 12 * MiB;
const HEAD_BYTES = 4 * KiB;
const MAX_TABLE_ROWS = 1000;
const MAX_NAME_BYTES = 1000;
const SEGMENT = { load: 1, dynamic: 2 };
const TAG = { end: 0, needed: 1, strings: 5, rpath: 15, runpath: 29, versionNeeds: 0x6ffffffe };
const WEAK_VERSION = 2;

/** The buffers of the last file, for the next to use: new ones for each would pile up faster than they are freed. */
const spareBuffers: Buffer[] = [];

/** Some ranges of a file. Reading outside them throws a RangeError. */
class ElfFile {
  private readonly ranges: { start: number; bytes: Buffer }[] = [];

  private readonly buffers: Buffer[] = [];

  /** A range may be as long as what is kept at one end. */
  keep(start: number, end: number): void {
    if (start >= end) return;
    const buffer = spareBuffers.pop() ?? Buffer.allocUnsafeSlow(KEPT_AT_EACH_END);
    this.buffers.push(buffer);
    this.ranges.push({ start, bytes: buffer.subarray(0, end - start) });
  }

  release(): void {
    spareBuffers.push(...this.buffers.splice(0));
  }

  write(chunk: Buffer, offset: number): void {
    for (const { start, bytes } of this.ranges)
      if (offset < start + bytes.length && start < offset + chunk.length)
        chunk.copy(bytes, Math.max(0, offset - start), Math.max(0, start - offset));
  }

  private from(offset: number): Buffer {
    const range = this.ranges.find(({ start, bytes }) => start <= offset && offset < start + bytes.length);
    if (!range) throw new RangeError('The offset was not kept.');
    return range.bytes.subarray(offset - range.start);
  }

  /** The width of an address. */
  get wordSize(): number {
    return this.from(4)[0] === 2 ? 8 : 4;
  }

  number(offset: number, width: number): number {
    const [bytes, isLittleEndian] = [this.from(offset), this.from(5)[0] === 1];
    if (width === 8) return Number(isLittleEndian ? bytes.readBigUInt64LE() : bytes.readBigUInt64BE());
    return isLittleEndian ? bytes.readUIntLE(0, width) : bytes.readUIntBE(0, width);
  }

  text(offset: number): string {
    const bytes = this.from(offset).subarray(0, MAX_NAME_BYTES);
    if (!bytes.includes(0)) throw new RangeError('The name has no end.');
    return bytes.toString('utf8', 0, bytes.indexOf(0));
  }
}

interface Segment {
  type: number;
  offset: number;
  address: number;
  size: number;
}

/** None if their table reaches past the first `known` bytes. */
function segmentsOf(file: ElfFile, known: number = Infinity): Segment[] {
  const word = file.wordSize;
  const table = file.number(24 + word, word);
  const [rowSize, count] = [file.number(30 + 3 * word, 2), file.number(32 + 3 * word, 2)];
  if (table + rowSize * count > known) return [];
  return Array.from({ length: Math.min(count, MAX_TABLE_ROWS) }, (_, index) => {
    const field = (position: number): number => file.number(table + index * rowSize + position * word, word);
    return { type: file.number(table + index * rowSize, 4), offset: field(1), address: field(2), size: field(4) };
  });
}

/** The names of the symbol versions that must be there. */
function* neededVersions(file: ElfFile, table: number, strings: number): Generator<string> {
  let rowsLeft = MAX_TABLE_ROWS;
  for (let library = table, step = 1; step !== 0 && rowsLeft-- > 0; library += step) {
    let version = library + file.number(library + 8, 4);
    for (let count = file.number(library + 2, 2); count > 0 && rowsLeft-- > 0; count--) {
      if (!(file.number(version + 4, 2) & WEAK_VERSION)) yield file.text(strings + file.number(version + 8, 4));
      version += file.number(version + 12, 4);
    }
    step = file.number(library + 12, 4);
  }
}

function readLinks(file: ElfFile): ElfLinks {
  const [segments, word] = [segmentsOf(file), file.wordSize];
  const dynamic = segments.find(({ type }) => type === SEGMENT.dynamic);
  const rows: [tag: number, value: number][] = [];
  for (
    let at = 0;
    dynamic && at < dynamic.size && rows.length < MAX_TABLE_ROWS && rows.at(-1)?.[0] !== TAG.end;
    at += 2 * word
  )
    rows.push([file.number(dynamic.offset + at, word), file.number(dynamic.offset + at + word, word)]);

  const valuesOf = (...tags: number[]): number[] =>
    rows.filter(([tag]) => tags.includes(tag)).map(([, value]) => value);
  const offsetsOf = (tag: number): number[] =>
    valuesOf(tag)
      .slice(0, 1)
      .map((wanted) => {
        const load = segments.find(
          ({ type, address, size }) => type === SEGMENT.load && address <= wanted && wanted < address + size,
        );
        return load ? load.offset + wanted - load.address : Number.NaN;
      });
  const [strings = Number.NaN] = offsetsOf(TAG.strings);
  const versions = offsetsOf(TAG.versionNeeds).flatMap((table) => [...neededVersions(file, table, strings)]);
  const minors = versions.flatMap((name) => /^GLIBC_2\.(\d+)/.exec(name)?.slice(1).map(Number) ?? []);
  return {
    needed: valuesOf(TAG.needed).map((name) => file.text(strings + name)),
    runPaths: valuesOf(TAG.rpath, TAG.runpath).flatMap((name) => file.text(strings + name).split(':')),
    glibcMinor: minors.length > 0 ? Math.max(...minors) : undefined,
  };
}

/** Undefined if a table is cut off, or lies in the middle of a large file. */
function unlessCutOff<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (problem) {
    if (problem instanceof RangeError) return undefined;
    throw problem;
  }
}

/** Chooses what to keep of a file, once its first bytes are there. */
function planFor(head: Buffer, size: number): ElfFile | undefined {
  if (head.toString('latin1', 0, 4) !== '\x7fELF') return undefined;
  const file = new ElfFile();
  file.keep(0, Math.min(size, KEPT_AT_EACH_END));
  if (size <= KEPT_AT_EACH_END) return file;

  file.write(head, 0);
  const dynamic = unlessCutOff(() => segmentsOf(file, head.length))?.find(({ type }) => type === SEGMENT.dynamic);
  file.keep(size - KEPT_AT_EACH_END, size);
  if (dynamic) file.keep(dynamic.offset, Math.min(size, dynamic.offset + MAX_TABLE_ROWS * 16));
  return file;
}

export const ELF_LINKS: Fact<ElfLinks> = {
  wants: mayBeNative,
  open({ size }, done): Sink {
    let head: Buffer | undefined = Buffer.alloc(0);
    let file: ElfFile | undefined;
    let offset = 0;
    return {
      write(chunk): void {
        let bytes = chunk;
        if (head) {
          bytes = head.length === 0 ? chunk : Buffer.concat([head, chunk]);
          // The reader reuses its buffer.
          head = bytes.length < Math.min(size, HEAD_BYTES) ? Buffer.from(bytes) : undefined;
          if (head) return;
          file = planFor(bytes.subarray(0, HEAD_BYTES), size);
        }
        file?.write(bytes, offset);
        offset += bytes.length;
      },
      end(): void {
        const links = offset === size && unlessCutOff(() => file && readLinks(file));
        file?.release();
        if (links) done(links);
      },
    };
  },
};
