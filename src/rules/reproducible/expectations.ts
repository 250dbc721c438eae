import type { Entry } from '../../archive/entry.js';
import type { Severity } from '../../faults/taxonomy.js';
import { sortName } from '../../package/paths.js';
import { compareBytes } from '../../util/strings.js';

export interface Disorder {
  entry: Entry;
  /** The entry before it, which belongs after it. */
  previous: Entry;
}

/** What a format fixes, so that the same files always give the same bytes. */
export interface Expectations {
  severity?: Severity;
  findDisorder(entries: readonly Entry[]): Disorder | undefined;
  /** The time of every entry; when absent, any one time. */
  mtime?: number;
  modesOf(entry: Entry): number[];
  /** The gzip system byte, where the format fixes it. */
  gzipOs?: number;
  /** Where the format asks for an order or for modes that the usual options of `tar` do not give. */
  fixes?: { order?: string; mode?: string };
}

export function firstDisorder(
  entries: readonly Entry[],
  compare: (a: Entry, b: Entry) => number,
): Disorder | undefined {
  let previous: Entry | undefined;
  for (const entry of entries) {
    if (previous && compare(previous, entry) > 0) return { entry, previous };
    previous = entry;
  }
  return undefined;
}

export function byteOrderDisorder(entries: readonly Entry[]): Disorder | undefined {
  return firstDisorder(entries, (a, b) => compareBytes(sortName(a), sortName(b)));
}
