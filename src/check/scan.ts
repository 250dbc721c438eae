import type { Entry } from '../archive/entry.js';
import { readArchive } from '../archive/read.js';
import type { Source } from '../archive/source.js';
import type { Extent, Reading, Visitor } from '../archive/visit.js';
import { recognise } from '../profiles/index.js';
import { breaksLimits, safetyLimits } from '../rules/caps.js';
import type { Probe } from '../rules/package.js';
import { Collector } from './collector.js';
import type { Needs } from './needs.js';

export interface ScanOptions extends Pick<Visitor, 'threads' | 'signal' | 'onProgress'> {
  fileName: string;
  /** Probes of the operation itself, besides those of the profile. */
  probes?: readonly Probe<unknown>[];
  /** End the read at the first broken cap, for an operation that stores what it reads. */
  stopsAtCap?: boolean;
}

export interface Scan {
  needs: Needs;
  reading: Reading;
  collector: Collector;
}

/** Decides when a cap ends the read. Until the profile is known, it goes by what the entries so far suggest. */
function guard(size: number, guess: (entries: readonly Entry[]) => Needs, stopsAtCap: boolean): Visitor['allows'] {
  let limits = guess([]).limits();
  let safety = safetyLimits(limits);
  const breaks = (extent: Extent, entries: readonly Entry[]): boolean => {
    if (!stopsAtCap)
      return breaksLimits(safety, size, extent, entries.length) && breaksLimits(limits, size, extent, entries.length);
    return (
      breaksLimits(limits, size, extent, limits.counts ? 0 : entries.length) ||
      entries.length > (safety.caps.max_entries ?? Infinity)
    );
  };
  return (extent, entries) => {
    if (!breaks(extent, entries)) return true;
    limits = guess(entries).limits();
    safety = safetyLimits(limits);
    return !breaks(extent, entries);
  };
}

/** Reads an artifact once for all the profiles that it may have, and settles on one. */
export async function scan(source: Source, candidates: readonly Needs[], options: ScanOptions): Promise<Scan> {
  const { fileName, threads, signal, onProgress } = options;
  const profiles = candidates.map(({ profile }) => profile);
  const guess = (entries: readonly Entry[]): Needs =>
    candidates[profiles.indexOf(recognise(profiles, fileName, entries))] as Needs;
  const collector = new Collector();
  let likely = candidates;
  const useLikely = (): void => collector.use([...likely.flatMap(({ probes }) => probes), ...(options.probes ?? [])]);
  const meet = (entry: Entry): void => {
    const stays = (needs: Needs): boolean =>
      needs === candidates.at(-1) || Boolean(needs.profile.recognition?.staysLikely(entry, fileName));
    if (likely.every(stays)) return;
    likely = likely.filter(stays);
    useLikely();
  };

  useLikely();
  const reading = await readArchive(source, {
    meet: candidates.length > 1 ? meet : undefined,
    wants: (entry) => collector.wants(entry),
    open: (entry) => collector.open(entry),
    allows: guard(source.size, guess, options.stopsAtCap ?? false),
    bareName: profiles.some(({ containers }) => containers.includes('file')) ? fileName : undefined,
    threads,
    signal,
    onProgress,
  });
  const needs = guess(reading.entries);
  return likely.includes(needs) ? { needs, reading, collector } : scan(source, [needs], options);
}

/** Runs one more probe over an artifact that has been scanned whole. */
export async function revisit<Result>(
  source: Source,
  { reading }: Scan,
  probe: Probe<Result>,
  options: ScanOptions,
): Promise<Map<Entry, Result>> {
  const results = new Map<Entry, Result>();
  const wanted: Entry[] = [];
  let room = probe.budget ?? Infinity;
  for (const entry of reading.entries) {
    if (entry.type !== 'file' || entry.size > room || !probe.wants(entry)) continue;
    wanted.push(entry);
    room -= entry.size;
  }
  if (wanted.length === 0 || reading.outcome !== 'whole') return results;
  const indexes = new Set(wanted.map(({ index }) => index));
  await readArchive(source, {
    wants: ({ index }) => indexes.has(index),
    open({ index }) {
      const entry = reading.entries[index] as Entry;
      return probe.open(entry, (result) => results.set(entry, result));
    },
    allows: (extent) => results.size < wanted.length && extent.fileBytes <= reading.fileBytes,
    wantedOnly: true,
    bareName: reading.envelope.container === 'file' ? options.fileName : undefined,
    signal: options.signal,
  });
  return results;
}
