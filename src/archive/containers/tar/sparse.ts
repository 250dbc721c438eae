import { ZEROS } from '../../source.js';
import type { Sink } from '../../visitor.js';
import { readNumber } from './header.js';
import type { SparseLayout } from './layout.js';
import { malformed, type PaxRecord, parseDecimal } from './pax.js';

/** Offset, length, offset, length… of the stored regions of a sparse file. */
export type SparseMap = number[];

const REGION = { offset: { at: 0, bytes: 12 }, length: { at: 12, bytes: 12 }, bytes: 24 };
const MAX_NUMBER_DIGITS = 20;

/** Adds the regions that a block of the GNU format holds, and says whether another block follows. */
export function readGnuRegions(block: Buffer, blockStart: number, layout: SparseLayout, map: SparseMap): boolean {
  const start = blockStart + layout.at;
  for (let at = start; at < start + layout.regions * REGION.bytes && block[at] !== 0; at += REGION.bytes)
    map.push(readNumber(block, at, REGION.offset), readNumber(block, at, REGION.length));
  return block[blockStart + layout.isExtendedAt] !== 0;
}

/** The map of pax formats 0.0 and 0.1. */
export function readPaxMap(records: readonly PaxRecord[]): SparseMap {
  return records.flatMap(([key, value]) => {
    if (key === 'GNU.sparse.offset' || key === 'GNU.sparse.numbytes') return [parseDecimal(value, key)];
    if (key !== 'GNU.sparse.map' || value.length === 0) return [];
    const numbers = value.toString('latin1').split(',');
    return numbers.map((number) => parseDecimal(number, key));
  });
}

/** The map of pax format 1.0, which opens the body: a count, then the pairs, a number on each line. */
export class BodyMap {
  readonly map: SparseMap = [];
  private expected: number | undefined;
  private partial = '';

  /** Takes the next block, and says whether the map is now whole. */
  add(block: Buffer): boolean {
    const lines = (this.partial + block.toString('latin1')).split('\n');
    this.partial = lines.pop() ?? '';
    for (const line of lines) {
      const number = parseDecimal(line, 'sparse map');
      if (this.expected === undefined) this.expected = 2 * number;
      else this.map.push(number);
      if (this.map.length === this.expected) return true;
    }
    if (this.partial.length > MAX_NUMBER_DIGITS) throw malformed('A sparse map holds a line that is no number.');
    return false;
  }
}

export function validateMap(map: SparseMap, storedSize: number, realSize: number): void {
  let reached = 0;
  let stored = 0;
  for (let at = 0; at < map.length; at += 2) {
    const [offset = Number.NaN, length = Number.NaN] = [map[at], map[at + 1]];
    if (!(offset >= reached && length >= 0))
      throw malformed('The regions of a sparse file overlap or are out of order.');
    reached = offset + length;
    stored += length;
  }
  if (!Number.isSafeInteger(realSize) || reached > realSize || stored !== storedSize) {
    throw malformed('The map of a sparse file does not add up to its size.');
  }
}

/** Passes the stored regions on to `sink`, with zeros for the holes. */
export function fillHoles(sink: Sink, map: SparseMap, realSize: number): Sink {
  let position = 0;
  let next = 0;
  let regionLeft = 0;
  const zerosUpTo = (offset: number): void => {
    for (; position < offset; position += Math.min(ZEROS.length, offset - position))
      sink.write(ZEROS.subarray(0, offset - position));
  };
  return {
    write(chunk): void {
      for (let at = 0; at < chunk.length; ) {
        for (; regionLeft === 0 && next < map.length; next += 2) {
          zerosUpTo(map[next] ?? 0);
          regionLeft = map[next + 1] ?? 0;
        }
        const length = Math.min(regionLeft, chunk.length - at);
        sink.write(chunk.subarray(at, at + length));
        at += length;
        position += length;
        regionLeft -= length;
      }
    },
    end(): void {
      zerosUpTo(realSize);
      sink.end();
    },
  };
}
