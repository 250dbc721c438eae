import { isDamaged } from '../../archive/damage.js';
import type { Entry } from '../../archive/entry.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { ARCHIVE_CAPS, type Caps } from '../../package/caps.js';
import type { PackageFiles } from '../../package/package.js';
import { formatSize, formatSizePair, MiB } from '../../text/units.js';
import type { Rule } from '../rule.js';

export const MIN_KEPT_BYTES: number = 64 * MiB;

export const capsReadStopped: Rule = {
  id: 'caps/read-stopped',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'fixed',
  summary: 'A cap ended the read, so the rest of the archive is unchecked.',
  why: 'Any fault may lie in the part that was not read.',
  example: 'A cap ended the read, and the rest of the archive was not checked.',
  fix: 'Shrink the archive or raise the cap: what was not read cannot be passed.',
  checkEntries({ archive }, report): void {
    if (archive.outcome === 'stopped') report('A cap ended the read, and the rest of the archive was not checked.');
  },
};

export const capsManifestBytes: RuleInfo = {
  id: 'caps/manifest-bytes',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'fixed',
  summary: 'A file that has to be parsed is larger than `max_manifest_bytes`.',
  why: 'The rules that need the file could not run.',
  example: 'package/package.json: The file was not parsed. It has 85 B; max_manifest_bytes is 82 B.',
  fix: 'Shrink the file, or raise `max_manifest_bytes`.',
};

/** How much of the files to parse is held in memory: of each, and of all together. */
export function manifestLimits({ max_manifest_bytes: each = ARCHIVE_CAPS.max_manifest_bytes }: Caps): {
  each: number;
  inAll: number;
} {
  return { each, inAll: Math.max(MIN_KEPT_BYTES, 2 * each) };
}

/** Says why the bytes of a file are not at hand. */
export function describeUnkept(file: Entry, caps: Caps): string {
  const { each, inAll } = manifestLimits(caps);
  if (file.size <= each) return `The file was not parsed. The files to parse add up to more than ${formatSize(inAll)}.`;
  const [size, cap] = formatSizePair(file.size, each);
  return `The file was not parsed. It has ${size}; max_manifest_bytes is ${cap}.`;
}

/** The bytes of a file that has to be parsed. Undefined means that a fault which cannot be lowered says why. */
export async function readBytes(pkg: PackageFiles, log: FaultSink, entry: Entry): Promise<Buffer | undefined> {
  await pkg.tree.load([entry]);
  const bytes = pkg.tree.bytes(entry);
  const file = pkg.tree.fileBehind(entry) ?? entry;
  if (!bytes && !isDamaged(pkg.archive, file))
    log.report(capsManifestBytes, describeUnkept(file, pkg.limits.caps), { entry: entry.path });
  return bytes;
}
