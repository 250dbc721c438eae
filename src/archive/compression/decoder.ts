import { fault } from '../rules.js';
import type { Source } from '../source.js';
import { Broken } from '../visit.js';

/** How far a decoder has read its source. */
export interface Cursor {
  position: number;
}

/** Decodes one stream that starts at the cursor, and leaves the cursor just after it. A chunk is valid until the next. */
export type Decoder = (source: Source, cursor: Cursor, end: number) => AsyncIterable<Buffer> | Iterable<Buffer>;

export function cutShort(format: string): Broken {
  return new Broken(fault('compression/truncated', `The ${format} stream is cut short.`));
}

export function corrupt(format: string, cause: string): Broken {
  return new Broken(fault('compression/corrupt', `The ${format} stream is corrupt: ${cause}.`));
}

export function inflateFailure(zlibCode: string | undefined, message: string): Broken {
  return zlibCode === 'Z_BUF_ERROR' ? cutShort('deflate') : corrupt('deflate', message);
}

export interface Inflated {
  /** Valid until the next call. */
  output: Buffer;
  consumed: number;
}
