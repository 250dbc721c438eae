import type { Validator } from '../../documents/schema.js';
import type { Pointer } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { fieldsOf, listOf, textOf, textsOf } from '../../model/values.js';
import { type Manifest, readManifest } from '../../rules/manifest.js';
import type { Files } from '../../rules/package.js';
import { normalise, Tree } from '../../rules/tree.js';
import { readBinaryManifest } from './binary.js';
import { APP_MANIFESTS, KIT_MANIFESTS } from './files.js';
import validateAny from './manifests.schema.json?validator';
import type { App, Generation, Kit, Located } from './model.js';
import { flag } from './rules.js';
import { findEmbedded } from './sections.js';

const KIT_SCHEMA = 'nah.nak.pack.v1';
const KIT_GENERATIONS: Record<(typeof KIT_MANIFESTS)[number], Generation> = {
  'nak.json': '2',
  'META/nak.toml': '1',
  'META/nak.json': '1j',
};

/** The four text manifests share their parts, so one schema holds them, each under a key of its own. */
function validate(pkg: Files, manifest: Manifest, key: 'app2' | `kit${Generation}`): void {
  const validator: Validator = (value) => {
    const isValid = validateAny({ [key]: value });
    validator.errors = validateAny.errors?.map((problem) => ({
      ...problem,
      instancePath: problem.instancePath.slice(key.length + 1),
    }));
    return isValid;
  };
  manifest.validate(validator, (message, where) => flag(pkg, 'nah/manifest', message, where));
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
    components: manifest.get('app', 'components'),
    paths: [
      ...locatedEach(manifest, ['app', 'layout', 'lib_dirs']),
      ...locatedEach(manifest, ['app', 'layout', 'asset_dirs']),
      ...locatedEach(manifest, ['app', 'exports'], 'path'),
    ],
    executables: [entrypoint, ...locatedEach(manifest, ['app', 'components', 'provides'], 'entrypoint')],
  };
}

export async function readApp(pkg: Files): Promise<App | undefined> {
  const tree = new Tree(pkg.entries);
  const [json, binary] = APP_MANIFESTS.map((name) => tree.get(name));
  if (json) {
    const manifest = await readManifest(pkg, json);
    if (manifest) validate(pkg, manifest, 'app2');
    return manifest && appOf(manifest);
  }
  if (binary) {
    const bytes = pkg.bytes(binary);
    return bytes && readBinaryManifest(pkg, bytes, binary.path, 'file:manifest.nah');
  }
  const embedded = await findEmbedded(pkg);
  if (embedded)
    return readBinaryManifest(pkg, embedded.section, embedded.entry.path, `embedded:${normalise(embedded.entry.path)}`);
  flag(
    pkg,
    'nah/no-manifest',
    'The app has no nap.json, no manifest.nah, and no program under bin/ with an embedded manifest.',
  );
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

export async function readKit(pkg: Files): Promise<Kit | undefined> {
  const tree = new Tree(pkg.entries);
  const name = KIT_MANIFESTS.find((candidate) => tree.has(candidate));
  const entry = name && tree.get(name);
  if (!entry) flag(pkg, 'nah/no-manifest', `The kit has none of ${KIT_MANIFESTS.join(', ')}.`);
  const manifest = entry && (await readManifest(pkg, entry));
  if (!name || !manifest) return undefined;
  const kit = kitOf(manifest, KIT_GENERATIONS[name]);
  if (kit.schema.trim() !== '' && kit.schema !== KIT_SCHEMA) {
    flag(
      pkg,
      'nah/unsupported-version',
      `schema is ${quote(kit.schema)}; only "${KIT_SCHEMA}" is known.`,
      manifest.at('schema'),
    );
    return undefined;
  }
  validate(pkg, manifest, `kit${kit.generation}`);
  return kit;
}
