import { errorsOf, type Validator } from '../../documents/schema.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Manifest } from '../../package/manifest.js';
import type { PackageFiles } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { readBytes } from '../../rules/caps/unread.js';
import { readManifest } from '../../rules/manifest/parsing.js';
import { msg, quote } from '../../text/message.js';
import type { Pointer } from '../../text/pointer.js';
import { fieldsOf, listOf, textOf, textsOf } from '../../util/fields.js';
import { nahManifest, nahUnsupportedVersion, readBinaryManifest } from './binary-manifest.js';
import { findEmbedded } from './embedded.js';
import { APP_MANIFESTS, KIT_MANIFESTS } from './files.js';
import validateAny from './manifests.schema.json?validator';
import type { App, Generation, Kit, Located } from './model.js';

export const nahNoManifest: RuleInfo = {
  id: 'nah/no-manifest',
  class: 'schema_error',
  level: 'error',
  summary: 'The package has no manifest.',
  why: 'The installer refuses the package.',
  example: 'The app has no nap.json, no manifest.nah, and no program under bin/ with an embedded manifest.',
  fix: 'Add nap.json or manifest.nah to an app, and nak.json or META/nak.toml to a kit.',
};

const KIT_SCHEMA = 'nah.nak.pack.v1';
const KIT_GENERATIONS: Record<(typeof KIT_MANIFESTS)[number], Generation> = {
  'nak.json': '2',
  'META/nak.toml': '1',
  'META/nak.json': '1j',
};

/** The four text manifests share their parts, so one schema holds them, each under a key of its own. */
function validate(log: FaultSink, manifest: Manifest, key: 'app2' | `kit${Generation}`): void {
  const withoutKey = (errors: Validator['errors']): Validator['errors'] =>
    errors?.map((error) => ({ ...error, instancePath: error.instancePath.slice(`/${key}`.length) }));
  const validator: Validator = (value) => {
    const errors = errorsOf(validateAny, { [key]: value });
    validator.errors = withoutKey(errors);
    return errors.length === 0;
  };
  for (const { message, details } of manifest.schemaFaults(validator)) log.report(nahManifest, message, details);
}

function located(manifest: Manifest, ...pointer: Pointer): Located {
  return { value: textOf(manifest.get(...pointer)), where: () => manifest.at(...pointer) };
}

function locatedEach(manifest: Manifest, list: Pointer, ...within: Pointer): Located[] {
  return listOf(manifest.get(...list)).map((_, index) => located(manifest, ...list, index, ...within));
}

function appOf(manifest: Manifest): App {
  const field = (...pointer: Pointer): Located => located(manifest, 'app', ...pointer);
  const entrypoint = field('execution', 'entrypoint');
  return {
    generation: '2',
    source: 'file:nap.json',
    id: field('identity', 'id'),
    version: field('identity', 'version'),
    kitId: field('identity', 'nak_id'),
    kitRange: field('identity', 'nak_version_req'),
    entrypoint: entrypoint.value,
    loader: field('execution', 'loader').value,
    components: listOf(manifest.get('app', 'components', 'provides')).map(fieldsOf),
    paths: [
      ...locatedEach(manifest, ['app', 'layout', 'lib_dirs']),
      ...locatedEach(manifest, ['app', 'layout', 'asset_dirs']),
      ...locatedEach(manifest, ['app', 'exports'], 'path'),
    ],
    executables: [entrypoint, ...locatedEach(manifest, ['app', 'components', 'provides'], 'entrypoint')],
  };
}

export async function readApp(pkg: PackageFiles, log: FaultSink): Promise<App | undefined> {
  const [json, binary] = APP_MANIFESTS.map((name) => pkg.tree.get(name));
  if (json) {
    const manifest = await readManifest(pkg, log, json);
    if (manifest) validate(log, manifest, 'app2');
    return manifest && appOf(manifest);
  }
  if (binary) {
    const bytes = await readBytes(pkg, log, binary);
    return bytes && readBinaryManifest(log, bytes, binary.path, 'file:manifest.nah');
  }
  const embedded = await findEmbedded(pkg);
  if (embedded)
    return readBinaryManifest(log, embedded.section, embedded.entry.path, `embedded:${normalise(embedded.entry.path)}`);
  const message = 'The app has no nap.json, no manifest.nah, and no program under bin/ with an embedded manifest.';
  log.report(nahNoManifest, message, { blocksRules: true });
  return undefined;
}

function kitOf(manifest: Manifest, generation: Generation): Kit {
  const base = generation === '2' ? ['nak'] : [];
  const identity = generation === '2' ? ['nak', 'identity'] : ['nak'];
  const body = fieldsOf(manifest.get(...base));
  const { resource_root: resourceRoot, lib_dirs: libDirs } = fieldsOf(body.paths);
  const named =
    generation === '1'
      ? []
      : Object.keys(fieldsOf(body.loaders)).map((name): [string, Pointer] => [name, [...base, 'loaders', name]]);
  const loaders: [string, Pointer][] =
    named.length > 0 || body.loader === undefined ? named : [['default', [...base, 'loader']]];
  const loaderAt = (pointer: Pointer): Kit['loaders'][string] => ({
    exec_path: textOf(manifest.get(...pointer, 'exec_path')),
    args_template: textsOf(manifest.get(...pointer, 'args_template')),
  });
  return {
    generation,
    schema: generation === '1' ? textOf(body.schema) : '',
    id: located(manifest, ...identity, 'id'),
    version: located(manifest, ...identity, 'version'),
    resourceRoot: textOf(resourceRoot),
    libDirs: libDirs === undefined && generation === '2' ? ['lib'] : textsOf(libDirs),
    loaders: Object.fromEntries(loaders.map(([name, pointer]) => [name, loaderAt(pointer)])),
    environment: fieldsOf(body.environment),
    cwd: textOf(fieldsOf(body.execution).cwd),
    paths: [
      located(manifest, ...base, 'paths', 'resource_root'),
      ...locatedEach(manifest, [...base, 'paths', 'lib_dirs']),
    ],
    executables: loaders.map(([, pointer]) => located(manifest, ...pointer, 'exec_path')),
  };
}

export async function readKit(pkg: PackageFiles, log: FaultSink): Promise<Kit | undefined> {
  const name = KIT_MANIFESTS.find((candidate) => pkg.tree.has(candidate));
  const entry = name && pkg.tree.get(name);
  if (!entry) log.report(nahNoManifest, `The kit has none of ${KIT_MANIFESTS.join(', ')}.`, { blocksRules: true });
  const manifest = entry && (await readManifest(pkg, log, entry));
  if (!name || !manifest) return undefined;
  const kit = kitOf(manifest, KIT_GENERATIONS[name]);
  if (kit.schema.trim() !== '' && kit.schema !== KIT_SCHEMA) {
    const message = msg`schema is ${quote(kit.schema)}; only ${quote(KIT_SCHEMA)} is known.`;
    log.report(nahUnsupportedVersion, message, { ...manifest.at('schema'), blocksRules: true });
    return undefined;
  }
  validate(log, manifest, `kit${kit.generation}`);
  return kit;
}
