// Which files each kind of tool tries for a path.

import type { ImportRequest } from './imports.js';
import type { IsActive } from './package-map.js';

/** Metro is the bundler of React Native. */
export type Loader = 'node' | 'bundler' | 'metro' | 'typescript';

type Conditions = Record<ImportRequest['kind'], IsActive>;

function conditionsWith(...own: string[]): Conditions {
  return {
    import: (condition) => condition === 'import' || own.includes(condition),
    require: (condition) => condition === 'require' || own.includes(condition),
  };
}

const CONDITIONS: Record<Loader, Conditions> = {
  node: conditionsWith('node', 'node-addons'),
  bundler: conditionsWith('browser', 'module'),
  metro: conditionsWith('react-native'),
  typescript: conditionsWith('types', 'node'),
};

const NODE_EXTENSIONS = ['.js', '.json', '.node'];
const METRO_EXTENSIONS = ['.js', '.jsx', '.json', '.ts', '.tsx'];
const BUNDLER_EXTENSIONS = [
  ...[...METRO_EXTENSIONS, '.mjs', '.cjs', '.mts', '.cts', '.node', '.wasm'],
  ...['.vue', '.svelte', '.coffee', '.css', '.scss', '.less'],
];
const TYPESCRIPT_EXTENSIONS = ['.d.ts', '.ts', '.tsx', '.d.mts', '.d.cts'];
const MOBILE_PLATFORMS = ['.ios', '.android'];
const OTHER_PLATFORMS = ['.web', '.windows', '.macos'];
const IMAGE = /\.(?:png|jpe?g|gif|webp|bmp|svg)$/;

/** The fields of a folder's package.json that name its entry point, in the order in which they count. */
export const ENTRY_FIELDS: Record<Loader, readonly string[]> = {
  node: ['main'],
  bundler: ['module', 'main'],
  metro: ['react-native', 'main', 'module'],
  typescript: ['types', 'typings', 'main'],
};

export function conditionsOf(loader: Loader, kind: ImportRequest['kind']): IsActive {
  return CONDITIONS[loader][kind];
}

function withEach(stem: string, endings: readonly string[]): string[] {
  return endings.map((ending) => stem + ending);
}

/** TypeScript sources name each other by the extension that they will have. */
function sourcesOf(path: string): string[] {
  const [, stem, format] = /^(.*)\.([cm]?)jsx?$/s.exec(path) ?? [];
  return stem === undefined ? [] : [`${stem}.${format}ts`, `${stem}.tsx`];
}

/** The files that a loader tries for a path, in order. */
export function candidatesFor(loader: Loader, path: string): string[] {
  if (loader === 'node') return [path, ...withEach(path, NODE_EXTENSIONS)];
  const extensions = loader === 'bundler' ? [...BUNDLER_EXTENSIONS, '.web.js'] : BUNDLER_EXTENSIONS;
  if (loader !== 'typescript') return [path, ...withEach(path, extensions), ...sourcesOf(path)];
  const sources = sourcesOf(path);
  const declarations = [...sources.slice(0, 1).map((source) => source.replace(/\.\w+$/, '.d$&')), ...sources];
  // Any other file may have declarations of its own, as `a.d.css.ts`, or ones that the user's project supplies.
  const asWritten = sources.length > 0 ? [] : [path, path.replace(/\.\w+$/, '.d$&.ts'), ...declarationsOfSource(path)];
  return [...declarations, ...withEach(path, TYPESCRIPT_EXTENSIONS), ...asWritten];
}

/** `a.d.ts` for `a.ts`, which declarations may name. */
function declarationsOfSource(path: string): string[] {
  return /\.[cm]?tsx?$/.test(path) ? [path.replace(/\.([cm]?ts)x?$/, '.d.$1')] : [];
}

/**
 * The files that Metro takes for a path on iOS and Android: undefined if no platform has one, and empty if only others do.
 * `find` gives the first of some paths that is packed.
 */
export function findForPlatforms(path: string, find: (paths: string[]) => string | undefined): string[] | undefined {
  const [extension = ''] = IMAGE.exec(path) ?? [];
  const stem = path.slice(0, path.length - extension.length);
  const findVariant = (platform: string): string | undefined =>
    extension
      ? find(['', '@1x', '@2x', '@3x'].map((scale) => stem + scale + platform + extension))
      : find(withEach(stem + platform, METRO_EXTENSIONS));
  const shared = findVariant('.native') ?? findVariant('') ?? find(candidatesFor('metro', path));
  const files = MOBILE_PLATFORMS.flatMap((platform) => findVariant(platform) ?? shared ?? []);
  return files.length > 0 || OTHER_PLATFORMS.some(findVariant) ? [...new Set(files)] : undefined;
}
