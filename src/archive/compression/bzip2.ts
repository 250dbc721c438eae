import bzip2 from '@openpgp/seek-bzip';
import { causeOf } from '../../model/errors.js';
import { fault } from '../rules.js';
import type { Source } from '../source.js';
import { Broken } from '../visit.js';
import { type Cursor, corrupt, cutShort } from './decoder.js';

const PIECE_BYTES = 64 * 1024;

class Output {
  private full: Buffer[] = [];
  private piece = Buffer.allocUnsafe(PIECE_BYTES);
  private length = 0;

  writeByte(byte: number): void {
    this.piece[this.length++] = byte;
    if (this.length < PIECE_BYTES) return;
    this.full.push(this.piece);
    this.piece = Buffer.allocUnsafe(PIECE_BYTES);
    this.length = 0;
  }

  drain(): Buffer[] {
    const pieces = [...this.full, Buffer.from(this.piece.subarray(0, this.length))];
    this.full = [];
    this.length = 0;
    return pieces;
  }
}

/** Decodes a block at a time, which holds at most 46 MB. */
export function* decodeBzip2(source: Source, cursor: Cursor, end: number): Generator<Buffer> {
  let piece: Buffer = Buffer.alloc(0);
  let at = 0;
  const input = new bzip2.Stream();
  input.readByte = () => {
    if (at === piece.length) {
      piece = source.readSome(cursor.position, end);
      at = 0;
      if (piece.length === 0) throw cutShort('bzip2');
    }
    cursor.position++;
    return piece[at++] ?? 0;
  };
  const output = new Output();
  try {
    const decoder = new bzip2.Bunzip(input, output);
    while (decoder._init_block()) {
      decoder._read_bunzip();
      yield* output.drain();
    }
    if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC >>> 0) {
      throw new Broken(fault('compression/bad-checksum', "The content does not match the bzip2 stream's CRC."));
    }
  } catch (problem) {
    throw problem instanceof Broken ? problem : corrupt('bzip2', causeOf(problem).toLowerCase());
  }
}
