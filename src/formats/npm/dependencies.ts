import { firstFolder } from '../../package/paths.js';
import { type Fields, fieldsOf, textOf, textsOf } from '../../util/fields.js';

const INSTALLED_FIELDS = ['dependencies', 'peerDependencies', 'peerDependenciesMeta', 'optionalDependencies'];
/** Modules of the program that loads the package, which no install brings. */
const HOST_MODULES = ['electron', 'vscode', 'atom', 'pnpapi', 'bun', 'meteor', 'obsidian', 'coc.nvim', 'k6'];
/** The packages that a framework tells its libraries to leave to it. */
const SUPPLIER_OF = new Map([
  ['expo-modules-core', 'expo'],
  ['@babel/runtime', 'react-native'],
]);
/** The browser build of an addon from NAPI-RS, which those who want it install themselves. */
const WASM_BINDING = /-wasm32-wasi\w*$/;
/** Whoever uses a component library has its framework. */
const FRAMEWORK = /^(?:react|react-dom|react-native|expo|next|preact|vue|nuxt|svelte|solid-js|@angular\/\w+)$/;

/** Whether users get a package along with this one, or are asked for it. */
export function isInstalled(fields: Fields, name: string): boolean {
  return INSTALLED_FIELDS.some((field) => Object.hasOwn(fieldsOf(fields[field]), name));
}

export function installedPackages(fields: Fields): string[] {
  return INSTALLED_FIELDS.flatMap((field) => Object.keys(fieldsOf(fields[field])));
}

export function isDevDependency(fields: Fields, name: string): boolean {
  return Object.hasOwn(fieldsOf(fields.devDependencies), name);
}

export function isProvided(fields: Fields, name: string): boolean {
  if (isInstalled(fields, name) || isInstalled(fields, SUPPLIER_OF.get(name) ?? name)) return true;
  return HOST_MODULES.includes(name) || WASM_BINDING.test(name) || Object.hasOwn(fieldsOf(fields.engines), name);
}

/** What users may well have: a framework, a package of the same scope, or `eslint` for `eslint-plugin-a`. */
export function isHostOf(fields: Fields, name: string): boolean {
  const own = textOf(fields.name);
  const isSibling = name.startsWith('@') && firstFolder(name) === firstFolder(own);
  return FRAMEWORK.test(name) || isSibling || own.split(/[@/-]/).includes(name);
}

/** The field under either of its spellings, and the packages that it lists. */
export function bundledDependencies(fields: Fields): { field: string; names: string[] } {
  const field = fields.bundleDependencies === undefined ? 'bundledDependencies' : 'bundleDependencies';
  return { field, names: fields[field] === true ? Object.keys(fieldsOf(fields.dependencies)) : textsOf(fields[field]) };
}
