import type { FaultLog } from '../faults/fault-log.js';
import { memoize } from '../util/memoize.js';
import type { Archive } from './archive.js';
import type { Entry } from './entry.js';

const indexOf = memoize((_log: FaultLog) => ({ seen: 0, paths: new Set<string | undefined>() }));

/** A log still grows after the read, when it takes over the faults of a package's parts. */
function damagedPaths(log: FaultLog): ReadonlySet<string | undefined> {
  const index = indexOf(log);
  for (const { rule, entry } of log.faults.slice(index.seen)) if (rule.kind === 'fixed') index.paths.add(entry);
  index.seen = log.faults.length;
  return index.paths;
}

/**
 * Whether the entry's content did not arrive whole: it has a fault that cannot be lowered, or the read broke off in it.
 * The archive's log says so already, so nothing that follows from it needs a finding.
 */
export function isDamaged(archive: Archive, entry: Entry): boolean {
  return damagedPaths(archive.log).has(entry.path) || (archive.outcome !== 'whole' && entry === archive.entries.at(-1));
}
