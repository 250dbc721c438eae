import type { Pointer } from '../../text/pointer.js';
import type { NpmPackage } from './package-json.js';
import { findFile } from './resolve.js';
import type { ExportTarget } from './targets.js';

export const NODE_CONDITIONS: readonly string[] = ['default', 'import', 'require', 'node', 'development', 'production'];

/** A file that users load, and who loads it. */
export interface EntryPoint {
  path: string;
  /** The field that names it. */
  namedBy: { pointer: Pointer };
  /** Node.js goes by extension and `type`; a bundler's `module` has to be an ES module. */
  loader: 'node' | 'module' | 'other';
}

function loaderOf({ place, isPattern }: ExportTarget): EntryPoint['loader'] {
  const { conditions, isFallback } = place;
  // A pattern that only mirrors the package also exposes files that are meant for other tools.
  if (isFallback || (isPattern && conditions.length === 0)) return 'other';
  if (conditions.includes('module') && !conditions.includes('require')) return 'module';
  return conditions.every((condition) => NODE_CONDITIONS.includes(condition)) ? 'node' : 'other';
}

export function* entryPointsOf({ manifest, tree, references, maps }: NpmPackage): Generator<EntryPoint> {
  const main = references.find(({ role }) => role === 'main')?.file ?? findFile(tree, 'index.js');
  if (main)
    yield { path: main, namedBy: { pointer: ['main'] }, loader: manifest.fields.exports == null ? 'node' : 'other' };
  for (const reference of references) {
    const { role, file: path, pointer } = reference;
    if (path && role === 'bin') yield { path, namedBy: reference, loader: 'node' };
    if (path && (role === 'bundler' || role === 'cdn'))
      yield { path, namedBy: reference, loader: pointer[0] === 'module' ? 'module' : 'other' };
  }
  for (const target of maps.targets) {
    const loader = loaderOf(target);
    for (const path of target.files) yield { path, namedBy: target.place, loader };
  }
}
