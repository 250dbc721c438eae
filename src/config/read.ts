import { existsSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import validateConfig from '../../schemas/packgate.schema.json?validator';
import { canonicalDigest } from '../documents/canonical.js';
import { SettingsFile } from '../documents/settings-file.js';
import type { Levels } from '../faults/levels.js';
import { mergeLevels } from '../faults/levels.js';
import type { RuleInfo } from '../faults/rule-info.js';
import type { ProfileDefinition, SchemaBinding } from '../formats/custom/definition.js';
import { type CapSettings, type Caps, parseCap } from '../package/caps.js';
import { hiddenProfile } from '../rules/config/unapplied.js';
import { displayPath, isSameFile } from '../system/paths.js';
import { quote } from '../text/message.js';
import type { Pointer } from '../text/pointer.js';
import { fieldsOf, isObject } from '../util/fields.js';
import { readBaseline } from './baseline.js';
import { allRules } from './catalog.js';
import { resolveExtended } from './extends.js';
import { type ArtifactGroup, configFolder, type Ignore, type Policy, resolveSettings } from './policy.js';
import { profileIds, requireProfileId } from './profiles.js';
import { requireRuleName } from './rule-names.js';
import type { Patterns, WrittenConfig, WrittenIgnore, WrittenProfile } from './shape.js';

function patternsOf(patterns: Patterns = []): string[] {
  return [patterns].flat().map((pattern) => pattern.replaceAll('\\', '/'));
}

/** Checks what the JSON Schema cannot: that names exist, and that values mean something. */
class ConfigReader {
  constructor(
    private readonly cwd: string,
    /** The folder that the config's paths count from. */
    private readonly folder: string,
    private readonly file: SettingsFile,
    private readonly catalog: readonly RuleInfo[],
    /** Of the profiles that are built in, or declared in a format's own files. */
    private readonly baseIds: readonly string[],
    /** Those of this config and of the ones that it extends. */
    private readonly profiles: Record<string, Pick<WrittenProfile, 'extends'>>,
    private readonly isExtended: boolean,
  ) {}

  caps(settings: CapSettings = {}, ...pointer: Pointer): Caps {
    return Object.assign(
      {},
      ...Object.entries(settings).map(([name, value]) => this.file.at([...pointer, name], () => parseCap(name, value))),
    );
  }

  private checkRuleName(name: string, pointer: Pointer, lowers: boolean): void {
    this.file.at(pointer, () => requireRuleName(this.catalog, name, lowers));
  }

  levels(written: Levels = {}, ...pointer: Pointer): Levels {
    for (const [name, level] of Object.entries(written))
      this.checkRuleName(name, [...pointer, name], level !== 'error');
    return written;
  }

  private profileId(id: string, ...pointer: Pointer): string {
    this.file.at(pointer, () => requireProfileId(id, [...this.baseIds, ...Object.keys(this.profiles)]));
    return id;
  }

  group(written: NonNullable<WrittenConfig['artifacts']>[number], index: number): ArtifactGroup {
    const { paths, profile, caps, rules }: Exclude<typeof written, string> =
      typeof written === 'string' ? { paths: written } : written;
    return {
      paths: [paths].flat(),
      profile: profile === undefined ? undefined : this.profileId(profile, 'artifacts', index, 'profile'),
      caps: this.caps(caps, 'artifacts', index, 'caps'),
      rules: rules && this.levels(rules, 'artifacts', index, 'rules'),
      line: this.file.lineOf(['artifacts', index]),
    };
  }

  ignore({ rule, entry, artifact, field, reason, until }: WrittenIgnore, index: number): Ignore {
    this.checkRuleName(rule, ['ignore', index, 'rule'], true);
    if (until !== undefined && new Date(until).toJSON()?.slice(0, 10) !== until) {
      throw this.file.mistake(['ignore', index, 'until'], `until is ${quote(until)}, which is no day of the calendar`);
    }
    return {
      rule,
      entry: entry ? patternsOf(entry) : undefined,
      artifact: artifact ? patternsOf(artifact) : undefined,
      field: field ? [field].flat() : undefined,
      reason,
      until,
      line: this.file.lineOf(['ignore', index]),
      isInherited: this.isExtended || undefined,
    };
  }

  private refuseCycle(id: string): void {
    const chain: string[] = [];
    for (let next: string | undefined = id; next !== undefined && Object.hasOwn(this.profiles, next); ) {
      if (chain.includes(next))
        throw this.file.mistake(
          ['profiles', id, 'extends'],
          `profiles extend each other in a circle: ${[...chain, next].join(' → ')}`,
        );
      chain.push(next);
      const parent: string = this.profiles[next]?.extends ?? 'archive';
      next = parent === next && this.baseIds.includes(parent) ? undefined : parent;
    }
  }

  private async schema(entries: string, written: string, pointer: Pointer): Promise<SchemaBinding> {
    const [path = ''] = patternsOf(written);
    const besideConfig = posix.join(posix.dirname(displayPath(this.folder, resolve(this.cwd, this.file.path))), path);
    const file = (this.isExtended ? [besideConfig, path] : [path, besideConfig]).find((candidate) =>
      existsSync(resolve(this.folder, candidate)),
    );
    if (file === undefined) throw this.file.mistake(pointer, `the schema ${quote(written)} does not exist`);
    const schemaFile = await SettingsFile.read(this.cwd, displayPath(this.cwd, resolve(this.folder, file)));
    const { compileSchema, SchemaError } = await import('../documents/user-schema.js');
    try {
      compileSchema(schemaFile.value);
    } catch (problem) {
      throw problem instanceof SchemaError
        ? schemaFile.mistake(problem.violation.pointer, `not a valid JSON Schema: ${problem.message}`)
        : problem;
    }
    return { entries: entries.replaceAll('\\', '/'), file, schema: schemaFile.value };
  }

  async profile(id: string, written: WrittenProfile): Promise<ProfileDefinition> {
    this.refuseCycle(id);
    const schemas: SchemaBinding[] = [];
    for (const [entries, path] of Object.entries(written.schemas ?? {}))
      schemas.push(await this.schema(entries, path, ['profiles', id, 'schemas', entries]));
    return {
      extends: this.profileId(written.extends ?? 'archive', 'profiles', id, 'extends'),
      description: written.description,
      containers: written.containers,
      root: written.root === true ? '*' : written.root ? written.root.replace(/\/$/, '') : undefined,
      require: patternsOf(written.require),
      allow: written.allow === undefined ? undefined : patternsOf(written.allow),
      deny: patternsOf(written.deny),
      caps: this.caps(written.caps, 'profiles', id, 'caps'),
      rules: this.levels(written.rules, 'profiles', id, 'rules'),
      schemas,
      checksums: written.checksums,
      reproducible: written.reproducible ?? false,
    };
  }
}

/** A section whose lines are all commented out reads as null in YAML, and means nothing. */
function withoutEmptySections(value: unknown): unknown {
  const sections = ['artifacts', 'caps', 'rules', 'ignore', 'profiles'];
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).filter(([key, section]) => section !== null || !sections.includes(key)))
    : (value ?? {});
}

async function readExtended(
  cwd: string,
  file: SettingsFile,
  names: string[],
  base: Policy,
  chain: string[],
): Promise<Policy> {
  let policy = base;
  for (const name of names) {
    const path = displayPath(
      cwd,
      file.at(['extends'], () => resolveExtended(resolve(cwd, file.path), name)),
    );
    if (chain.some((earlier) => isSameFile(resolve(cwd, earlier), resolve(cwd, path))))
      throw file.mistake(['extends'], `configs extend each other in a circle: ${[...chain, path].join(' → ')}`);
    policy = await readConfig(cwd, path, { ...policy, extended: [...(policy.extended ?? []), path] }, chain);
  }
  return policy;
}

async function baselineSetting(folder: string, path: string): Promise<Policy['baseline']> {
  if (!existsSync(resolve(folder, path))) return { path };
  return { path, digest: canonicalDigest([...(await readBaseline(folder, path))].sort()) };
}

/** Adds a config to `start`. `extenders` are the configs, outermost first, that led to this one. */
export async function readConfig(cwd: string, path: string, start: Policy, extenders: string[] = []): Promise<Policy> {
  const file = await SettingsFile.read(cwd, path, /\.json$/i.test(path) ? 'json' : 'yaml');
  file.requireVersion('version', 1);
  const written = file.validated<WrittenConfig>(validateConfig, withoutEmptySections(file.value));
  const base = await readExtended(cwd, file, patternsOf(written.extends), start, [...extenders, path]);

  const folder = configFolder(cwd, base);
  const baseIds = profileIds({ ...base, profiles: {} });
  const allProfiles = { ...base.profiles, ...written.profiles };
  const reader = new ConfigReader(cwd, folder, file, await allRules(), baseIds, allProfiles, extenders.length > 0);

  const profiles = { ...base.profiles };
  const faults = [...base.faults];
  for (const [id, profile] of Object.entries(written.profiles ?? {})) {
    profiles[id] = await reader.profile(id, profile);
    if (profile.extends === undefined && id !== 'archive' && baseIds.includes(id))
      faults.push(hiddenProfile(id, { file: path, line: file.lineOf(['profiles', id]) }));
  }
  const ownSettings = Object.entries(resolveSettings(fieldsOf(written))).filter(([key]) => key in written);
  const [baseline] = patternsOf(written.baseline);
  return {
    ...base,
    file: path,
    faults,
    artifacts: written.artifacts?.map((group, index) => reader.group(group, index)) ?? base.artifacts,
    caps: { ...base.caps, ...reader.caps(written.caps, 'caps') },
    rules: mergeLevels(base.rules, reader.levels(written.rules, 'rules')),
    ignore: [...base.ignore, ...(written.ignore ?? []).map((ignore, index) => reader.ignore(ignore, index))],
    profiles,
    expectVersion: written['expect-version'] ?? base.expectVersion,
    failOn: written['fail-on'] ?? base.failOn,
    baseline: baseline === undefined ? base.baseline : await baselineSetting(folder, baseline),
    uploadRules: written['upload-rules'] ?? base.uploadRules,
    settings: { ...base.settings, ...Object.fromEntries(ownSettings) },
  };
}
