import type { ByteStream } from '../byte-stream.js';
import type { Codec } from '../codecs/codec.js';
import type { ReadContext } from '../read-context.js';
import type { Source } from '../source.js';

export interface StreamInput {
  /** The container's own bytes, decoded where there is a codec. */
  content: ByteStream;
  /** The bytes before decoding. Their position is the progress. */
  packed: ByteStream;
  codec?: Codec;
}

/** A container that is read front to back, and so can lie under any codec. */
export interface StreamContainer {
  id: string;
  /** The first bytes leave no doubt. Asked before any codec is. */
  isCertain(head: Buffer): boolean;
  /** The first bytes may be an empty or damaged one. Asked when nothing else has matched. */
  isPossible(head: Buffer): boolean;
  read(input: StreamInput, context: ReadContext): Promise<void>;
}

/** A container that is read in slices, at the places that its own index names. */
export interface SliceContainer {
  id: string;
  matches(source: Source): boolean;
  read(source: Source, context: ReadContext): Promise<void>;
}
