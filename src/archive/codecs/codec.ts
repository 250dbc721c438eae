import type { Envelope } from '../archive.js';
import type { ByteStream } from '../byte-stream.js';

/**
 * Decodes one stream, and leaves what follows it in `input`. A chunk is valid until the next.
 * What the stream's own header says goes into `envelope`.
 */
export type Decoder = (input: ByteStream, envelope?: Envelope) => AsyncIterable<Buffer>;

/** A compression format. */
export interface Codec {
  id: string;
  /** What it adds to a container's name: the `gz` of `tar.gz`. */
  suffix?: string;
  /** Matches the first bytes of a stream, in hex. A raw codec has none. */
  magic?: RegExp;
  /** The numbers of the zip compression methods that mean this codec. */
  zipMethods?: readonly number[];
  /** Its library has one decoder for the whole process, so a stream within a stream would wait for ever. */
  decodesOneAtATime?: boolean;
  load(): Promise<Decoder>;
}

export interface Inflated {
  /** Valid until the next call. */
  output: Buffer;
  consumed: number;
}
