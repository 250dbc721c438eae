import { createHash } from 'node:crypto';
import type { Entry } from '../archive/entry.js';
import type { Sink } from '../archive/visit.js';
import type { Probe } from './package.js';

type Filter = (entry: Entry) => boolean;

/** The hex digest of each wanted file. */
export function hashProbe(wants: Filter, algorithm: string = 'sha256'): Probe<string> {
  return {
    wants,
    open(_entry, done): Sink {
      const hash = createHash(algorithm);
      return { write: (chunk) => void hash.update(chunk), end: () => done(hash.digest('hex')) };
    },
  };
}

export const SHA256: Probe<string> = hashProbe(() => true);

/** Runs `read` on the first `limit` bytes of each wanted file. The bytes are valid only during the call. */
export function headProbe<Result>(
  wants: Filter,
  limit: number,
  read: (bytes: Buffer, entry: Entry) => Result | undefined,
): Probe<Result> {
  return {
    wants,
    open(entry, done): Sink {
      const length = Math.min(entry.size, limit);
      let held: Buffer | undefined;
      let filled = 0;
      let result = length === 0 ? read(Buffer.alloc(0), entry) : undefined;
      return {
        write(chunk): void {
          if (filled === length) return;
          if (filled === 0 && chunk.length >= length) {
            filled = length;
            result = read(chunk.subarray(0, length), entry);
            return;
          }
          held ??= Buffer.allocUnsafe(length);
          filled += chunk.copy(held, filled);
          if (filled === length) result = read(held, entry);
        },
        end(): void {
          if (result !== undefined) done(result);
        },
      };
    },
  };
}

/** A copy of each wanted file. The filter must bound their size. */
export function bytesProbe(wants: Filter): Probe<Buffer> {
  return {
    wants,
    open(entry, done): Sink {
      const bytes = Buffer.allocUnsafe(entry.size);
      let filled = 0;
      return {
        write(chunk): void {
          filled += chunk.copy(bytes, filled);
        },
        end: () => done(bytes),
      };
    },
  };
}
