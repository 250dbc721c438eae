import type { Container } from '../archive/entry.js';
import type { Policy } from '../config/policy.js';
import { ARCHIVE_CAPS, type Caps, RATIO_FLOOR } from '../model/caps.js';
import { MiB } from '../model/units.js';
import type { Profile } from '../profiles/profile.js';
import type { Limits } from '../rules/caps.js';
import { type HygieneDepth, SECRET_PROBES } from '../rules/hygiene/index.js';
import { rules as hygieneRules } from '../rules/hygiene/rules.js';
import type { Probe } from '../rules/package.js';
import { bytesProbe } from '../rules/probes.js';
import { isRequested, levelOf } from './levels.js';

const MIN_KEPT_BYTES = 64 * MiB;

/** What one profile needs from the read of one artifact, under the policy and its caps. */
export class Needs {
  readonly hygiene: HygieneDepth | undefined;
  readonly maxManifestBytes: number;
  readonly kept: Probe<Buffer>;
  readonly probes: Probe<unknown>[];

  constructor(
    readonly profile: Profile,
    policy: Policy,
    private readonly overrides: Caps,
  ) {
    const isTurnedOn = hygieneRules.some((rule) => levelOf({ rule }, policy, profile) !== 'off');
    this.hygiene = isTurnedOn ? (profile.hygiene ?? 'content') : undefined;
    this.maxManifestBytes =
      overrides.max_manifest_bytes ?? profile.caps.max_manifest_bytes ?? ARCHIVE_CAPS.max_manifest_bytes;
    const keeps = bytesProbe((entry) => entry.size <= this.maxManifestBytes && Boolean(profile.keeps?.(entry)));
    this.kept = { ...keeps, budget: Math.max(MIN_KEPT_BYTES, 2 * this.maxManifestBytes) };
    const optional = Object.entries(profile.optionalProbes ?? {}).filter(([id]) => isRequested(id, policy, profile));
    this.probes = [
      ...(profile.keeps ? [this.kept] : []),
      ...(profile.probes ?? []),
      ...optional.map(([, probe]) => probe),
      ...(this.hygiene ? [SECRET_PROBES[this.hygiene]] : []),
    ];
  }

  limits(container?: Container): Limits {
    const { caps, containerCaps, ratioFloor = RATIO_FLOOR, countsAsEntry } = this.profile;
    // A ratio below the profile's own is a deliberate choice, and holds for an archive of any size.
    const isTightened = (this.overrides.max_ratio ?? Infinity) < (caps.max_ratio ?? Infinity);
    return {
      caps: { ...caps, ...(container && containerCaps?.[container]), ...this.overrides },
      ratioFloor: isTightened ? 0 : ratioFloor,
      counts: countsAsEntry,
    };
  }
}
