import type { Envelope } from '../archive.js';
import type { ByteStream } from '../byte-stream.js';

export interface DecodeContext {
  /** Takes what the stream's own header says. */
  envelope?: Envelope;
  /** The size of the content, where a container declares it. */
  size?: number;
  /** How many threads may decode blocks. Below two, none is started. */
  threads?: number;
}

/** Decodes one stream, and leaves what follows it in `input`. A chunk is valid until the next. */
export type Decoder = (input: ByteStream, context?: DecodeContext) => AsyncIterable<Buffer>;

/** A compression format. */
export interface Codec {
  id: string;
  /** What it adds to a container's name: the `gz` of `tar.gz`. */
  suffix?: string;
  /** Matches the first bytes of a stream, in hex. A raw codec has none. */
  magic?: RegExp;
  /** The numbers of the zip compression methods that mean this codec. */
  zipMethods?: readonly number[];

  load(): Promise<Decoder>;
}

export interface Inflated {
  /** Valid until the next call. */
  output: Buffer;
  consumed: number;
}
