import type { Archive } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import { readArchive } from '../archive/read.js';
import type { Source } from '../archive/source.js';
import type { Sink } from '../archive/visitor.js';
import type { Fact } from '../package/facts.js';

/** The files that a fact wants, as far as its budget goes. */
function wantedFiles({ entries }: Archive, fact: Fact<unknown>): Entry[] {
  const wanted: Entry[] = [];
  let room = fact.budget ?? Infinity;
  for (const entry of entries) {
    if (entry.type !== 'file' || entry.size > room || !fact.wants(entry)) continue;
    wanted.push(entry);
    room -= entry.size;
  }
  return wanted;
}

/** Draws one more fact from an artifact that has been read whole. */
export async function readAgain<Value>(
  source: Source,
  archive: Archive,
  fact: Fact<Value>,
  signal?: AbortSignal,
): Promise<Map<Entry, Value>> {
  const values = new Map<Entry, Value>();
  const wanted = new Map(wantedFiles(archive, fact).map((entry) => [entry.index, entry]));
  if (wanted.size === 0 || archive.outcome !== 'whole') return values;
  await readArchive(source, {
    wants: ({ index }) => wanted.has(index),
    open({ index }): Sink {
      const entry = wanted.get(index) as Entry;
      return fact.open(entry, (value) => values.set(entry, value));
    },
    allows: (extent) => values.size < wanted.size && extent.fileBytes <= archive.fileBytes,
    wantedOnly: true,
    allowsBareFile: archive.envelope.container === 'file',
    signal,
  });
  return values;
}
