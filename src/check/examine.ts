import type { Entry } from '../archive/entry.js';
import type { Source } from '../archive/source.js';
import type { Policy } from '../config/policy.js';
import { resolveProfile } from '../config/profiles.js';
import type { Caps } from '../model/caps.js';
import { formatSize, formatSizePair } from '../model/units.js';
import { candidatesFor } from '../profiles/index.js';
import type { Description, Profile } from '../profiles/profile.js';
import { checkArchiveEntries } from '../rules/archive.js';
import { checkCaps, flagCap } from '../rules/caps.js';
import { checkHygiene } from '../rules/hygiene/index.js';
import type { Package } from '../rules/package.js';
import { checkContainer } from '../rules/types.js';
import { isRequested } from './levels.js';
import { Needs } from './needs.js';
import { revisit, type Scan, type ScanOptions, scan } from './scan.js';

export interface ExamineOptions extends ScanOptions {
  policy: Policy;
  /** A profile's id; without it, name and content decide. */
  profile?: string;
  /** All caps that go over the profile's own. */
  caps: Caps;
}

export interface Examination {
  profile: Profile;
  pkg: Package;
  description: Description;
}

/** Whether every entry's content was seen. */
export function isFullyRead({ pkg: { reading } }: Examination): boolean {
  return reading.outcome === 'whole' && !reading.faults.some(({ rule }) => rule.kind === 'fixed');
}

function openPackage(source: Source, scanned: Scan, options: ExamineOptions): Package {
  const { needs, reading, collector } = scanned;
  const unread = new Set(reading.faults.map(({ entry }) => entry));
  const bytes = (entry: Entry): Buffer | undefined => {
    const kept = collector.result(needs.kept, entry);
    if (kept || unread.has(entry.path)) return kept;
    unread.add(entry.path);
    const [size, cap] = formatSizePair(entry.size, needs.maxManifestBytes);
    const cause =
      entry.size > needs.maxManifestBytes
        ? `It has ${size}; max_manifest_bytes is ${cap}`
        : `The files to parse add up to more than ${formatSize(needs.kept.budget ?? 0)}`;
    flagCap(pkg, 'caps/manifest-bytes', `The file was not parsed. ${cause}.`, { entry: entry.path });
    return undefined;
  };
  const pkg: Package = {
    fileName: options.fileName,
    size: source.size,
    sha256: source.sha256(),
    entries: reading.entries,
    reading,
    faults: [...reading.faults],
    caps: needs.limits(reading.envelope.container).caps,
    options: { trustedKeys: options.policy.trustedKeys },
    root: needs.profile.rootOf?.(reading.entries) ?? '',
    bytes,
    isOn: (id) => isRequested(id, options.policy, needs.profile),
    result: (probe, entry) => collector.result(probe, entry),
    revisit: (probe) => revisit(source, scanned, probe, options),
  };
  return pkg;
}

/** Reads an artifact and runs its profile's rules. The policy has not yet weighed the faults. */
export async function examine(source: Source, options: ExamineOptions): Promise<Examination> {
  const { policy, caps } = options;
  const ids = options.profile === undefined ? candidatesFor(options.fileName).map(({ id }) => id) : [options.profile];
  const candidates: Needs[] = [];
  for (const id of ids) candidates.push(new Needs(await resolveProfile(policy, id), policy, caps));

  const scanned = await scan(source, candidates, options);
  const { needs, reading } = scanned;
  const { profile } = needs;
  const { container } = reading.envelope;
  const pkg = openPackage(source, scanned, options);
  const judge = (await profile.judge?.()) ?? {};
  checkContainer(pkg, container, profile.containers);
  checkCaps(pkg, needs.limits(container));
  (judge.entries ?? checkArchiveEntries)(pkg);
  if (needs.hygiene) checkHygiene(pkg, needs.hygiene);
  // In an archive that was read in part, every file that a manifest names would seem to be missing.
  const description = reading.outcome === 'whole' ? await judge.contents?.(pkg) : undefined;
  return { profile, pkg, description: description ?? {} };
}
