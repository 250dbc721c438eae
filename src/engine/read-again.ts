import type { Archive } from '../archive/archive.js';
import type { ByteStream } from '../archive/byte-stream.js';
import type { Entry } from '../archive/entry.js';
import type { Source } from '../archive/source.js';
import type { Sink, Visitor } from '../archive/visitor.js';
import type { Fact } from '../package/facts.js';
import { memoize } from '../util/memoize.js';
import { joinSinks } from './fact-store.js';
import { InnerReads } from './inner-reads.js';
import type { NestedRead } from './nested-archives.js';
import { ZipRoom } from './zip-room.js';

/** The files that a fact wants, as far as its budget goes. */
function wantedFiles(entries: readonly Entry[], fact: Fact<unknown>): Set<Entry> {
  const wanted = new Set<Entry>();
  let room = fact.budget ?? Infinity;
  for (const entry of entries) {
    if (entry.type !== 'file' || entry.size > room || !fact.wants(entry)) continue;
    wanted.add(entry);
    room -= entry.size;
  }
  return wanted;
}

/** A second read, which meets the entries of the first at the same places. */
class SecondRead<Value> {
  readonly values = new Map<Entry, Value>();
  private readonly room = new ZipRoom();
  private readonly holdsWanted: (read: NestedRead) => boolean = memoize(
    ({ archive, inner }) =>
      archive.entries.some((entry) => this.wanted.has(entry)) || [...inner.values()].some(this.holdsWanted),
  );

  constructor(
    private readonly fact: Fact<Value>,
    private readonly wanted: ReadonlySet<Entry>,
    private readonly signal?: AbortSignal,
  ) {}

  read(input: Source | ByteStream, { archive, inner }: NestedRead, hold?: Visitor['hold']): Promise<Archive> {
    const { fact, wanted, values, room } = this;
    const reads = new InnerReads();
    const originalOf = ({ index }: Entry): Entry => archive.entries[index] as Entry;
    const wayThrough = (entry: Entry): NestedRead | undefined => {
      const read = inner.get(entry);
      return read && this.holdsWanted(read) ? read : undefined;
    };
    const sinksFor = (entry: Entry): Sink[] => {
      const way = wayThrough(entry);
      return [
        ...(wanted.has(entry) ? [fact.open(entry, (value) => values.set(entry, value))] : []),
        ...(way ? [reads.open((content) => room.lend(entry.size, (lent) => this.read(content, way, lent)))] : []),
      ];
    };
    return reads.readOuter(input, {
      wants: (entry) => wanted.has(originalOf(entry)) || wayThrough(originalOf(entry)) !== undefined,
      open: (entry) => joinSinks(sinksFor(originalOf(entry))),
      allows: (extent) => values.size < wanted.size && extent.fileBytes <= archive.fileBytes,
      wantedOnly: true,
      allowsSystemPackage: archive.envelope.container !== 'file',
      allowsBareFile: archive.envelope.container === 'file',
      hold,
      signal: this.signal,
    });
  }
}

/** Draws one more fact from some entries, at any depth, of an artifact that has been read whole. */
export async function readAgain<Value>(
  source: Source,
  first: NestedRead,
  entries: readonly Entry[],
  fact: Fact<Value>,
  signal?: AbortSignal,
): Promise<Map<Entry, Value>> {
  const wanted = wantedFiles(entries, fact);
  const second = new SecondRead(fact, wanted, signal);
  if (wanted.size > 0 && first.archive.outcome === 'whole') await second.read(source, first);
  return second.values;
}
