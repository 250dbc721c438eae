import type { Start } from '../../package/modules/graph.js';
import type { ImportRequest } from '../../package/modules/imports.js';
import type { Loader } from '../../package/modules/loaders.js';
import { conditionsOf } from '../../package/modules/loaders.js';
import { DECLARATION_FILE } from '../../package/modules/mentions.js';
import { resolveExport } from '../../package/modules/package-map.js';
import { percentDecode } from '../../package/paths.js';
import { isSamplePath } from '../../package/samples.js';
import { fieldsOf, textOf } from '../../util/fields.js';
import { fileRunBy } from './install-commands.js';
import type { NpmPackage } from './package-json.js';
import { resolveMain } from './resolve.js';
import type { ExportTarget } from './targets.js';

// The files from which users load a package, and the tool with which they load each.

/** `root`: the package's name. `subpath`: a further key of `exports`. `deep`: a file that can only be named by its path. */
export interface NpmStart extends Start {
  role: 'root' | 'command' | 'subpath' | 'deep';
  /** `require` of the package gives this file. */
  isRequired?: boolean;
}

/** What the choice of starts needs of the model. */
type Declared = Pick<
  NpmPackage,
  'manifest' | 'tree' | 'references' | 'maps' | 'scopes' | 'resolver' | 'installCommands'
>;

const REACT_NATIVE = ['react-native', 'expo'];
const TOOL_CONFIG = /(?:^|\/)(?:\.|node_modules\/)|(?:\.config|\.conf|rc|file)\.[cm]?js$/;
const ROLE_ORDER: NpmStart['role'][] = ['command', 'root', 'subpath', 'deep'];

/** Node.js never loads such a package, whatever its fields say. */
export function isForReactNative({ manifest: { fields }, maps }: Pick<NpmPackage, 'manifest' | 'maps'>): boolean {
  const needed = [fields.dependencies, fields.peerDependencies].map(fieldsOf);
  return (
    Boolean(fields['react-native']) ||
    /(?:^|\/)react-native-/.test(textOf(fields.name)) ||
    REACT_NATIVE.some((name) => fields.name === name || needed.some((packages) => Object.hasOwn(packages, name))) ||
    maps.conditionSets.some(({ map }) => Object.hasOwn(map, 'react-native'))
  );
}

function* commandStarts({ references, installCommands, tree }: Declared): Generator<NpmStart> {
  for (const { role, file } of references)
    if (role === 'bin' && file) yield { path: file, loader: 'node', role: 'command' };
  for (const command of installCommands) {
    const path = command.words[0] === 'node' ? resolveMain(tree, fileRunBy(command) ?? '..') : undefined;
    if (path && !command.isConditional && !command.mayFail) yield { path, loader: 'node', role: 'command' };
  }
}

function isTypesTarget({ place, path }: ExportTarget): boolean {
  return DECLARATION_FILE.test(path) || place.conditions.some((name) => /^types(?:@|$)/.test(name));
}

/** A pattern starts no walk: it often matches samples and templates too. */
function exactExports({ maps }: Declared): ExportTarget[] {
  return maps.targets.filter(({ place }) => place.field === 'exports' && !place.subpath.isPattern);
}

function* exportStarts(npm: Declared, bundler: Loader): Generator<NpmStart> {
  const { exports: exported } = npm.manifest.fields;
  for (const target of exactExports(npm).filter((candidate) => !isTypesTarget(candidate))) {
    const { key } = target.place.subpath;
    const isTakenBy = (kind: ImportRequest['kind']): boolean =>
      percentDecode(resolveExport(exported, key, conditionsOf('node', kind)) ?? '') === target.path;
    const isRequired = isTakenBy('require');
    const loader = bundler !== 'metro' && (isRequired || isTakenBy('import')) ? 'node' : bundler;
    for (const path of target.files) yield { path, loader, role: key === '.' ? 'root' : 'subpath', isRequired };
  }
}

function* fieldStarts({ manifest: { fields }, resolver }: Declared, bundler: Loader): Generator<NpmStart> {
  const mainLoader = fields.exports == null && bundler !== 'metro' ? 'node' : bundler;
  if (fields.exports == null || textOf(fields.main) !== '')
    for (const path of resolver.findEntry(mainLoader === 'node' ? '.' : textOf(fields.main) || 'index', mainLoader))
      yield { path, loader: mainLoader, role: 'root', isRequired: true };
  for (const written of ['module', 'browser', 'react-native'].map((field) => textOf(fields[field])).filter(Boolean))
    for (const path of resolver.findEntry(written, bundler)) yield { path, loader: bundler, role: 'root' };
}

/** A package without an entry point is imported file by file. */
function deepStarts({ tree, scopes }: Declared, loader: Loader): NpmStart[] {
  return tree.paths
    .filter((path) => /\.m?js$/.test(path) && !isSamplePath(path) && !TOOL_CONFIG.test(path))
    .filter((path) => scopes.declaredSyntax(path) === 'esm')
    .map((path) => ({ path, loader, role: 'deep' }));
}

/** The weightiest first, and of those what Node.js loads. */
export function scriptStarts(npm: Declared): NpmStart[] {
  const bundler = isForReactNative(npm) ? 'metro' : 'bundler';
  const starts = [...commandStarts(npm), ...exportStarts(npm, bundler), ...fieldStarts(npm, bundler)];
  const namesEntryPoint = ['main', 'exports', 'bin', 'module', 'svelte'].some((field) => npm.manifest.fields[field]);
  const isImportedByPath = !namesEntryPoint && !starts.some(({ role }) => role === 'root');
  const rank = ({ role, loader }: NpmStart): number => ROLE_ORDER.indexOf(role) * 2 + (loader === 'node' ? 0 : 1);
  return starts
    .concat(isImportedByPath ? deepStarts(npm, bundler === 'metro' ? bundler : 'node') : [])
    .sort((a, b) => rank(a) - rank(b));
}

/** The declarations that the manifest names, and those that TypeScript finds beside an entry point. */
export function declarationStarts(npm: Declared): Start[] {
  const { manifest, references, resolver } = npm;
  const named = references.flatMap(({ role, file }) => (role === 'types' && file ? [file] : []));
  const targets = exactExports(npm).map(({ path }) => path);
  const found = (manifest.fields.exports == null ? ['.'] : targets).flatMap((path) =>
    resolver.findEntry(path, 'typescript'),
  );
  return [...named, ...found].map((path) => ({ path, loader: 'typescript' }));
}
