import { createHash, type Hash, hash } from 'node:crypto';
import type { Entry } from '../archive/entry.js';
import type { Sink } from '../archive/visitor.js';
import { MiB } from '../text/units.js';

/** Something about the content of files, worked out while they stream past. */
export interface Fact<Value> {
  wants(entry: Entry): boolean;
  open(entry: Entry, done: (value: Value) => void): Sink;
  /** For a fact that holds what it reads: the most bytes of files that it gets in one read. */
  budget?: number;
  /**
   * For a fact that is costly and is asked of few files: the files are held, and are worked on only when a rule asks.
   * Once the room for that is used up, the others are worked on as they pass.
   */
  isDeferred?: boolean;
  /** Only files that start with this byte are drawn, and count against the budget. */
  firstByte?: number;
  /** The id of the one rule that needs it. While that rule is off, the fact is not drawn. */
  onlyFor?: string;
}

type Filter = (entry: Entry) => boolean;

/** The hex digest of each wanted file. */
export function hashFact(wants: Filter, algorithm: string = 'sha256'): Fact<string> {
  return {
    wants,
    open({ size }, done): Sink {
      let running: Hash | undefined;
      let digest: string | undefined;
      return {
        write(chunk): void {
          // Most files arrive in one chunk, and a `Hash` takes longer to make than a small file does to hash.
          if (!running && chunk.length === size) digest = hash(algorithm, chunk);
          else if (digest === undefined) running = (running ?? createHash(algorithm)).update(chunk);
        },
        end: () => done(digest ?? (running ?? createHash(algorithm)).digest('hex')),
      };
    },
  };
}

export const SHA256: Fact<string> = hashFact(() => true);

/** Runs `read` on the first `limit` bytes of each wanted file. The bytes are valid only during the call. */
export function headFact<Result>(
  wants: Filter,
  limit: number,
  read: (bytes: Buffer, entry: Entry) => Result | undefined,
): Fact<Result> {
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
export function bytesFact(wants: Filter): Fact<Buffer> {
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

/** Of one source file that is scanned. A larger one is generated. */
const MAX_SOURCE_BYTES = 4 * MiB;

/** No fact, but a request to hold some sources for `FileTree.bytes`, as far as the room for deferred facts goes. */
export function heldSources(name: RegExp): Fact<never> {
  const wants: Filter = ({ path, size }) => size <= MAX_SOURCE_BYTES && name.test(path);
  return { wants, isDeferred: true, open: () => ({ write: () => undefined, end: () => undefined }) };
}
