import { CHUNK } from '../source.js';
import type { Decoder, Inflated } from './codec.js';
import { inflateNatively, inflateSmallNatively, isNativeUsable } from './native-inflate.js';
import { inflatePortably, inflateSmallPortably } from './portable-inflate.js';

/** Raw deflate of any size. zlib works on the next chunk, on another thread, while the caller has this one. */
export const inflate: Decoder = (input) => (isNativeUsable() ? inflateNatively(input) : inflatePortably(input));

/**
 * Inflates in one call a stream that ends within `input` and gives at most `limit` bytes, up to a chunk.
 * Anything else, a fault included, gives undefined: `inflate` then takes over and names the cause.
 */
export function inflateSmall(input: Buffer, limit: number): Inflated | undefined {
  return (isNativeUsable() ? inflateSmallNatively : inflateSmallPortably)(input, Math.min(limit, CHUNK));
}
