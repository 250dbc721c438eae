import { MiB } from '../../../text/units.js';
import { unsupportedStream } from '../failures.js';
import { BitReader, peekBits } from './bits.js';
import { bzip2Crc } from './crc.js';
import { HuffmanTable, LENGTH_BITS, QUICK_BITS } from './huffman.js';

// One block: Huffman codes give moves to the front, those give a sorted rotation, and that gives runs of bytes.

export const MAX_BLOCK_LENGTH = 900_000;
const SYMBOLS_PER_SELECTOR = 50;
/** The symbols 0 and 1 are the digits of a count of repeats. */
const LAST_RUN_SYMBOL = 1;
/** After this many equal bytes comes the count of further ones. */
const RUN_START = 4;
/** Below this, a loop moves bytes faster than a call does. */
const LONG_MOVE = 32;

export interface BlockDetails {
  crc: number;
  /** Before its runs are expanded. The stream's header limits that. */
  length: number;
  /** In the input. */
  endBit: number;
}

/** The bytes that occur in the block, from a map of sixteen ranges. */
function readUsedBytes(bits: BitReader): Uint8Array {
  const ranges = bits.read(16);
  const used: number[] = [];
  for (let range = 0; range < 16; range++) {
    const members = ranges & (0x8000 >> range) ? bits.read(16) : 0;
    for (let member = 0; member < 16; member++) if (members & (0x8000 >> member)) used.push(16 * range + member);
  }
  if (used.length === 0) throw bits.corrupt('a block uses no byte');
  return Uint8Array.from(used);
}

/** The table for each fifty symbols. */
function readSelectedTables(bits: BitReader, symbolCount: number): HuffmanTable[] {
  const [tableCount, selectorCount] = [bits.read(3), bits.read(15)];
  if (tableCount < 2 || tableCount > 6) throw bits.corrupt('a block has no valid number of tables');
  const recent = [0, 1, 2, 3, 4, 5];
  const selectors: number[] = [];
  while (selectors.length < selectorCount) {
    let place = 0;
    while (bits.read(1) === 1) if (++place === tableCount) throw bits.corrupt('a block selects a table that it lacks');
    const selector = recent[place] as number;
    for (; place > 0; place--) recent[place] = recent[place - 1] as number;
    recent[0] = selector;
    selectors.push(selector);
  }
  const tables = Array.from({ length: tableCount }, () => new HuffmanTable(bits, symbolCount));
  return selectors.map((selector) => tables[selector] as HuffmanTable);
}

/** It keeps its memory from one block to the next. */
export class BlockDecoder {
  /** For each row of the sorted rotations: its last byte, and above that the row that comes next in the text. */
  private readonly rows = new Int32Array(MAX_BLOCK_LENGTH);
  private readonly counts = new Int32Array(256);
  private output: Buffer = Buffer.allocUnsafeSlow(2 * MiB);

  /** `startBit` is just after the block's magic number. The output is valid until the next call. */
  decode(input: Buffer, startBit: number): BlockDetails & { output: Buffer } {
    const bits = new BitReader(input, startBit);
    const crc = bits.readUint32();
    if (bits.read(1) === 1) throw unsupportedStream('bzip2', 'the randomised blocks of versions before 0.9.5');
    const firstRow = bits.read(24);
    const recent = readUsedBytes(bits);
    const length = this.readLastBytes(bits, readSelectedTables(bits, recent.length + 2), recent);
    bits.requireInput();
    if (firstRow >= length) throw bits.corrupt('a block starts outside itself');
    this.linkRows(length);
    const output = this.expand(firstRow, length);
    if (bzip2Crc(output) !== crc) throw bits.corrupt('a block does not match its CRC');
    return { output, crc, length, endBit: bits.position };
  }

  /** Gives their number. `recent` holds the used bytes, the latest first. */
  private readLastBytes(bits: BitReader, tables: readonly HuffmanTable[], recent: Uint8Array): number {
    const { rows, counts } = this;
    const { input } = bits;
    const endSymbol = recent.length + 1;
    let length = 0;
    let repeats = 0;
    let digit = 0;
    counts.fill(0);
    for (const table of tables) {
      const { quick } = table;
      for (let left = SYMBOLS_PER_SELECTOR; left > 0; left--) {
        const upcoming = peekBits(input, bits.position);
        const match = (quick[upcoming >>> (32 - QUICK_BITS)] as number) || table.findLong(upcoming);
        if (match === 0) throw bits.corrupt('a code stands for no symbol');
        bits.position += match & ((1 << LENGTH_BITS) - 1);
        const symbol = match >> LENGTH_BITS;
        if (symbol <= LAST_RUN_SYMBOL) {
          repeats += (symbol + 1) << digit++;
          if (length + repeats > MAX_BLOCK_LENGTH) throw bits.corrupt('a block is too long');
          continue;
        }
        if (repeats > 0) {
          const front = recent[0] as number;
          counts[front] = (counts[front] as number) + repeats;
          for (; repeats > 0; repeats--) rows[length++] = front;
          digit = 0;
        }
        if (symbol === endSymbol) return length;
        if (length === MAX_BLOCK_LENGTH) throw bits.corrupt('a block is too long');
        const byte = recent[symbol - 1] as number;
        if (symbol > LONG_MOVE) recent.copyWithin(1, 0, symbol - 1);
        else for (let place = symbol - 1; place > 0; place--) recent[place] = recent[place - 1] as number;
        recent[0] = byte;
        counts[byte] = (counts[byte] as number) + 1;
        rows[length++] = byte;
      }
    }
    throw bits.corrupt('a block has no end');
  }

  /** Undoes the Burrows-Wheeler transform: the nth row that ends in a byte leads to the nth that starts with it. */
  private linkRows(length: number): void {
    const { rows, counts: starts } = this;
    for (let byte = 0, start = 0; byte < 256; byte++) {
      const count = starts[byte] as number;
      starts[byte] = start;
      start += count;
    }
    for (let row = 0; row < length; row++) {
      const byte = (rows[row] as number) & 255;
      const sorted = starts[byte] as number;
      starts[byte] = sorted + 1;
      rows[sorted] = (rows[sorted] as number) | (row << 8);
    }
  }

  private expand(firstRow: number, length: number): Buffer {
    const { rows } = this;
    let { output } = this;
    let row = (rows[firstRow] as number) >> 8;
    let [written, previous, run] = [0, -1, 0];
    for (let left = length; left > 0; left--) {
      const value = rows[row] as number;
      const byte = value & 255;
      row = value >> 8;
      if (run === RUN_START) {
        if (written + byte + left > output.length) output = this.grow();
        for (const end = written + byte; written < end; written++) output[written] = previous;
        run = 0;
        continue;
      }
      run = byte === previous ? run + 1 : 1;
      previous = byte;
      output[written++] = byte;
    }
    return output.subarray(0, written);
  }

  private grow(): Buffer {
    const larger = Buffer.allocUnsafeSlow(2 * this.output.length);
    this.output.copy(larger);
    this.output = larger;
    return larger;
  }
}
