import { resolve } from 'node:path';
import type { Fault } from '../faults/fault.js';
import type { Levels } from '../faults/levels.js';
import type { FailOn } from '../faults/taxonomy.js';
import type { ProfileDefinition } from '../formats/custom/definition.js';
import { FORMATS } from '../formats/index.js';
import type { Caps } from '../package/caps.js';
import { segmentsOf } from '../package/paths.js';
import type { Fields } from '../util/fields.js';

export interface ArtifactGroup {
  paths: string[];
  profile?: string;
  caps: Caps;
  rules?: Levels;
  line: number;
}

export interface Ignore {
  rule: string;
  entry?: string[];
  artifact?: string[];
  field?: string[];
  reason?: string;
  /** The last day on which it applies, as YYYY-MM-DD in UTC. */
  until?: string;
  line: number;
  /** It comes from a config that this one extends, and may be meant for other repositories. */
  isInherited?: boolean;
}

/** The config, checked and resolved. Plain data, so that it can be sent to a thread. */
export interface Policy {
  /** The config's path from the working folder. */
  file?: string;
  /** The lock's path from the working folder. */
  lock?: string;
  /** The working folder, as seen from the folder that the config's paths count from. */
  subfolder: string;
  artifacts: ArtifactGroup[];
  caps: Caps;
  rules: Levels;
  ignore: Ignore[];
  profiles: Record<string, ProfileDefinition>;
  /** Profiles from a format's own files, by id, with that format's marker and its path from the working folder. */
  declared: Record<string, { marker: string; file: string; declaration: unknown }>;
  expectVersion?: string;
  failOn?: FailOn;
  /** From the folder that the config's paths count from, with a digest of what it sets aside, if it exists. */
  baseline?: { path: string; digest?: string };
  /** The configs that it extends, from the working folder. */
  extended?: string[];
  uploadRules: boolean;
  /** The keys that formats declare, each with its value or its default. */
  settings: Fields;
  /** What is wrong with the policy's files, short of a usage error. */
  faults: Fault[];
}

export function resolveSettings(config: Fields): Fields {
  const settings = FORMATS.flatMap((format) => format.settings ?? []);
  return Object.fromEntries(settings.map(({ key, resolve }) => [key, resolve(config[key])]));
}

export function defaultPolicy(): Policy {
  return {
    subfolder: '.',
    artifacts: [],
    caps: {},
    rules: {},
    ignore: [],
    profiles: {},
    declared: {},
    uploadRules: true,
    settings: resolveSettings({}),
    faults: [],
  };
}

/** The folder that the config's paths count from. */
export function configFolder(cwd: string, { subfolder }: Policy): string {
  return resolve(cwd, ...segmentsOf(subfolder).map(() => '..'));
}

/** The configs, the lock and the schemas, as absolute paths. */
export function filesOfPolicy(cwd: string, policy: Policy): string[] {
  const schemas = Object.values(policy.profiles).flatMap((profile) => profile.schemas);
  return [
    ...[policy.file, policy.lock, ...(policy.extended ?? [])].flatMap((path) =>
      path === undefined ? [] : resolve(cwd, path),
    ),
    ...schemas.map(({ file }) => resolve(configFolder(cwd, policy), file)),
  ];
}
