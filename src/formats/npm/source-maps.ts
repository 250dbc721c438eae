import { posix } from 'node:path';
import type { Sink } from '../../archive/visitor.js';
import type { Fact } from '../../package/facts.js';
import { KiB } from '../../text/units.js';

const TAIL_BYTES = 300;
const HEAD_BYTES = 2 * KiB;
const EMBEDDED = Buffer.from('"sourcesContent"');

/** The file that the last line of a script names as its source map. */
export const SOURCE_MAP_URL: Fact<string> = {
  wants: ({ path, size }) => size > 0 && /\.[cm]?js$/.test(path),
  open({ size }, done): Sink {
    let [tail, bytesLeft] = ['', size];
    return {
      write(chunk): void {
        bytesLeft -= chunk.length;
        if (bytesLeft < TAIL_BYTES) tail += chunk.toString('utf8', Math.max(0, chunk.length + bytesLeft - TAIL_BYTES));
      },
      end(): void {
        const url = /(?:^|\n)\/\/[#@] sourceMappingURL=([^\s:]+)\s*$/.exec(tail)?.[1];
        if (url) done(url);
      },
    };
  },
};

/** Of a script's source map that does not embed its sources, the first that it names. */
export const SOURCE_MAP: Fact<string> = {
  wants: ({ path }) => /\.[cm]?js\.map$/.test(path),
  open(_entry, done): Sink {
    let [head, seam, isEmbedded] = ['', '', false];
    return {
      write(chunk): void {
        if (isEmbedded) return;
        if (head.length < HEAD_BYTES) head += chunk.toString('utf8', 0, HEAD_BYTES);
        // The key may lie across two chunks.
        seam += chunk.toString('latin1', 0, EMBEDDED.length);
        isEmbedded = chunk.includes(EMBEDDED) || seam.includes(`${EMBEDDED}`);
        seam = (seam + chunk.toString('latin1', Math.max(EMBEDDED.length, chunk.length - EMBEDDED.length))).slice(
          -EMBEDDED.length,
        );
      },
      end(): void {
        const source = isEmbedded ? undefined : /"sources"\s*:\s*\[\s*"([^":]+)"/.exec(head)?.[1];
        if (source) done(posix.join(/"sourceRoot"\s*:\s*"([^"]*)"/.exec(head)?.[1] ?? '', source));
      },
    };
  },
};
