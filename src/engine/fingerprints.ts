import { posix } from 'node:path';
import { sha256Of } from '../documents/canonical.js';
import { fullEntryName } from '../faults/fault.js';
import type { DeclaredIdentity } from '../package/description.js';
import { identityKeyOf } from '../package/description.js';
import { normalise } from '../package/paths.js';
import { formerVersionless } from '../text/former-versionless.js';
import { versionless, versionlessEntry } from '../text/versionless.js';
import type { PendingFinding } from './findings.js';

/** What findings are about: an artifact, or the run. */
export interface Subject {
  /** The artifact's path, without the version in its name. Empty for the run. */
  key: string;
  version?: string;
  /** What the package declares that it is, which holds wherever its file lies. */
  identityKey?: string;
  /** Key and version as release 1.0.0 read them. */
  former?: { key: string; version?: string };
}

export const THE_RUN: Subject = { key: '' };

export function subjectOf(path: string, identity: DeclaredIdentity | undefined): Subject {
  const [folder, name] = [posix.dirname(path), posix.basename(path)];
  const formerVersion = identity?.formerVersion ?? identity?.version;
  return {
    key: posix.join(folder, versionless(name, identity?.version)),
    version: identity?.version,
    identityKey: identity && identityKeyOf(identity),
    former: { key: posix.join(folder, formerVersionless(name, formerVersion)), version: formerVersion },
  };
}

/** Baselines store fingerprints, so this recipe cannot change. `findings` must be sorted. */
export function fingerprintsOf(
  findings: readonly PendingFinding[],
  { key, version }: Subject,
  strip: typeof versionless = versionless,
): string[] {
  const occurrences = new Map<string, number>();
  return findings.map(({ finding, fault }) => {
    // Neither message nor line goes in: both change while the fault stays the same.
    const identity = JSON.stringify([
      key,
      fault.rule.partOf ?? finding.rule,
      versionlessEntry(normalise(fullEntryName(fault) ?? ''), version, strip),
      finding.field,
      versionlessEntry(fault.subject ?? '', version, strip),
    ]);
    const occurrence = occurrences.get(identity) ?? 0;
    occurrences.set(identity, occurrence + 1);
    return sha256Of(`${identity}${occurrence}`).slice(0, 32);
  });
}

export function addFingerprints(findings: readonly PendingFinding[], subject: Subject): void {
  const fingerprints = fingerprintsOf(findings, subject);
  for (const [index, { finding }] of findings.entries()) finding.fingerprint = fingerprints[index] as string;
}

/** The other fingerprints under which a baseline may know the findings. */
export function addAliases(findings: readonly PendingFinding[], { identityKey, version, former }: Subject): void {
  const byIdentity = identityKey === undefined ? [] : fingerprintsOf(findings, { key: identityKey, version });
  const asFormerly = former ? fingerprintsOf(findings, former, formerVersionless) : [];
  for (const [index, pending] of findings.entries())
    pending.aliases = { byIdentity: byIdentity[index], asFormerly: asFormerly[index] };
}
