import { existsSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseSemVer } from '../../../documents/semver.js';
import { SettingsFile } from '../../../documents/settings-file.js';
import type { FileTree } from '../../../package/file-tree.js';
import { RefusalError } from '../../../report/refusal.js';
import { UsageError } from '../../../system/errors.js';
import { displayPath } from '../../../system/paths.js';
import { quote, quoteSome } from '../../../text/message.js';
import { type Fields, fieldsOf, textOf, textsOf } from '../../../util/fields.js';
import type { App } from '../model.js';
import { parseRange, satisfies, selectionKey } from '../range.js';
import { unrunnableFiles } from '../rules/paths.js';
import type { Installed } from './registry.js';
import { nameOf } from './registry.js';

const HOST_SCHEMA = 'nah.host.profile.v1';

/** The `[nak]` table of the host profile; empty, and so without restrictions, when there is no profile. */
async function readHostRules(root: string, name: string | undefined): Promise<Fields> {
  const candidates =
    name === undefined ? ['host/profile.current', 'host/profiles/default.toml'] : [`host/profiles/${name}.toml`];
  const path = candidates.map((candidate) => join(root, candidate)).find((candidate) => existsSync(candidate));
  if (path === undefined && name !== undefined)
    throw new UsageError(`the host profile ${candidates[0]} does not exist in the root`);
  if (path === undefined) return {};
  const file = await SettingsFile.read(
    process.cwd(),
    displayPath(process.cwd(), path),
    realpathSync(path).endsWith('.json') ? 'json' : 'toml',
  );
  const { schema, nak } = fieldsOf(file.value);
  const { binding_mode: mode = 'canonical' } = fieldsOf(nak);
  if (schema !== HOST_SCHEMA) throw file.mistake(['schema'], `schema is ${quote(schema)}; expected "${HOST_SCHEMA}"`);
  if (mode !== 'canonical' && mode !== 'mapped')
    throw file.mistake(['nak', 'binding_mode'], `binding_mode is ${quote(mode)}; expected "canonical" or "mapped"`);
  return fieldsOf(nak);
}

function isAllowed(version: string, rules: Fields): boolean {
  const matches = (pattern: string): boolean =>
    pattern.endsWith('*') ? version.startsWith(pattern.slice(0, -1)) : version === pattern;
  const allowed = textsOf(rules.allow_versions);
  return !textsOf(rules.deny_versions).some(matches) && (allowed.length === 0 || allowed.some(matches));
}

/** The kit to pin the app to, or why there is none. */
export async function selectKit(
  app: App,
  registry: readonly Installed[],
  root: string,
  hostProfile: string | undefined,
): Promise<Installed | string> {
  const range = parseRange(app.kitRange.value, true) ?? [];
  const rules = app.generation === '2' ? {} : await readHostRules(root, hostProfile);
  const kits = registry.filter(({ kind, id }) => kind === 'kit' && id === app.kitId.value);
  const inRange = kits.filter(({ version }) => satisfies(version, range));
  const usable = inRange.filter(({ version }) => isAllowed(version, rules));
  const need = `the app needs ${app.kitId.value} ${quote(app.kitRange.value)}`;
  if (inRange.length === 0)
    return `${need}, but ${
      kits.length > 0
        ? `only ${quoteSome(
            kits.map(({ version }) => version),
            10,
          )} ${kits.length === 1 ? 'is' : 'are'}`
        : 'no such kit is'
    } installed`;
  if (rules.binding_mode === 'mapped') {
    const key = selectionKey(range) ?? '';
    const mapped = textOf(fieldsOf(rules.map)[key]);
    return (
      usable.find(({ recordPath }) => basename(recordPath) === mapped) ??
      `${need}, but the host profile maps ${quote(key)} to ${mapped ? `${quote(mapped)}, which is not installed, allowed and in range` : 'nothing'}`
    );
  }
  return (
    usable.sort((a, b) => parseSemVer(b.version)?.compare(a.version) ?? 0)[0] ??
    `${need}, but the host profile allows none of the versions in range`
  );
}

/** Refuses an app that cannot be launched with its kit, and gives warnings where it may not be. */
export function checkLaunch(app: App, kit: Installed, tree: FileTree): string[] {
  const { loaders } = kit;
  const lacksLoader = app.loader !== '' && !loaders.includes(app.loader);
  const lack = `the app needs the loader ${quote(app.loader)}, but the kit ${nameOf(kit)} has`;
  if (lacksLoader && loaders.length > 0) throw new RefusalError(`schema_error: ${lack} only ${quoteSome(loaders, 10)}`);
  if (loaders.length > 0) return [];

  // Without a loader, NAH starts the entrypoint itself.
  return [
    ...(lacksLoader ? [`schema_error: ${lack} none`] : []),
    ...unrunnableFiles(app, tree).map(
      ({ path }) => `schema_error: ${quote(path)} has no execute bit, and the kit has no loader to start it`,
    ),
  ];
}
