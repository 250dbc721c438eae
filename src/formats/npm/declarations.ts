import type { Declaration } from '../../package/declarations.js';
import { declareEach, declareValue } from '../../package/declarations.js';
import { baseName, normalise } from '../../package/paths.js';
import { fieldsOf, textOf, textsOf } from '../../util/fields.js';
import { INSTALL_EVENTS } from './install-commands.js';
import type { NpmPackage } from './package-json.js';
import { describeSubpath, EVERY_FILE, hasExports, subpathsOf } from './subpaths.js';

const DEPENDENCY_FIELDS = { dependencies: '', peerDependencies: ' (peer)', optionalDependencies: ' (optional)' };

function installScripts({ manifest, tree }: NpmPackage): Declaration[] {
  const scripts = declareEach('install_script', manifest, 'scripts').filter(
    ({ name, value }) => INSTALL_EVENTS.includes(name) && value !== '',
  );
  const gyp = manifest.fields.gypfile === false ? undefined : tree.get('binding.gyp');
  // npm supplies this script itself.
  const isBuilt = gyp && scripts.every(({ name }) => name === 'postinstall');
  return isBuilt
    ? [...scripts, ...declareValue('install_script', 'install', 'node-gyp rebuild', { entry: gyp.path })]
    : scripts;
}

function commands({ manifest, references, tree }: NpmPackage): Declaration[] {
  const { name, bin, directories } = manifest.fields;
  const declared = references
    .filter(({ role }) => role === 'bin')
    .map(({ pointer: [, key = textOf(name)], written }) => [typeof key === 'string' ? key : written, written]);
  const folder = bin === undefined ? normalise(textOf(fieldsOf(directories).bin)) : '';
  const inFolder = tree.paths
    .filter((path) => folder !== '' && path.startsWith(`${folder}/`))
    .map((path) => [path, path]);
  return [...declared, ...inFolder].flatMap(([command = '', path = '']) =>
    declareValue('command', baseName(command), normalise(path)),
  );
}

export function declareNpm(npm: NpmPackage): Declaration[] {
  const { manifest } = npm;
  const { fields } = manifest;
  const dependencies = Object.entries(DEPENDENCY_FIELDS).flatMap(([field, note]) =>
    declareEach('dependency', manifest, field).map((item) => ({ ...item, value: item.value + note })),
  );
  const subpaths = subpathsOf(npm).map(
    (name): Declaration => ({
      kind: 'entry_point',
      name,
      value: name === EVERY_FILE && !hasExports(npm) ? 'every file' : describeSubpath(npm, name),
    }),
  );
  return [
    ...installScripts(npm),
    ...dependencies,
    ...commands(npm),
    ...subpaths,
    ...declareValue('license', '', fieldsOf(fields.license).type ?? fields.license),
    // A package manager is named for those who work on the package.
    ...declareEach('runtime', manifest, 'engines').filter(({ name }) => !['npm', 'pnpm', 'yarn'].includes(name)),
    ...['os', 'cpu', 'libc'].flatMap((field) =>
      declareValue('platform', field, textsOf([fields[field]].flat()).sort().join(', ')),
    ),
  ];
}
