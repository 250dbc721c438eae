import type { Container } from '../archive/entry.js';
import type { Policy } from '../config/policy.js';
import { type Caps } from '../model/caps.js';
import type { Profile } from '../profiles/profile.js';
import type { Limits } from '../rules/caps.js';
import { type HygieneDepth } from '../rules/hygiene/index.js';
import type { Probe } from '../rules/package.js';
/** What one profile needs from the read of one artifact, under the policy and its caps. */
export declare class Needs {
    readonly profile: Profile;
    private readonly overrides;
    readonly hygiene: HygieneDepth | undefined;
    readonly maxManifestBytes: number;
    readonly kept: Probe<Buffer>;
    readonly probes: Probe<unknown>[];
    constructor(profile: Profile, policy: Policy, overrides: Caps);
    limits(container?: Container): Limits;
}
