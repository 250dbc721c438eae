import { quote } from '../../model/text.js';
import { fieldsOf, listOf } from '../../model/values.js';
import type { Manifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { leavesRoot } from '../../rules/paths.js';
import { SHA256 } from '../../rules/probes.js';
import { flag } from './rules.js';

export function isUnsafeName(path: string): boolean {
  return leavesRoot(path) || path.includes('\\');
}

/** Every listed asset is there and intact, and nothing else is. Names match byte for byte. */
export function checkAssets(pkg: Package, manifest: Manifest): void {
  const entries = pkg.reading.envelope.container === 'file' ? [] : pkg.entries;
  const files = new Map(entries.filter(({ type }) => type !== 'directory').map((entry) => [entry.path, entry]));
  const listed = new Set<string>();
  listOf(manifest.fields.assets)
    .map(fieldsOf)
    .forEach(({ path, sha256, byte_size: size }, index) => {
      if (typeof path !== 'string') return;
      const where = (field: string): ReturnType<Manifest['at']> => manifest.at('assets', index, field);
      const file = files.get(path);
      const actual = file && pkg.result(SHA256, file);
      if (isUnsafeName(path))
        flag(pkg, 'ctxpkg/unsafe-path', `The asset path ${quote(path)} can reach outside the package.`, where('path'));
      else if (listed.has(path))
        flag(pkg, 'ctxpkg/asset-path', `The asset ${quote(path)} is listed twice.`, where('path'));
      else if (!path.startsWith('assets/') || path.split('/').some((segment) => segment === '' || segment === '.')) {
        flag(
          pkg,
          'ctxpkg/asset-path',
          `The asset path is ${quote(path)}; expected a plain path under assets/.`,
          where('path'),
        );
      } else if (!file)
        flag(
          pkg,
          'ctxpkg/asset-missing',
          `The asset ${quote(path)} is listed, but is not in the package.`,
          where('path'),
        );
      else if (typeof size === 'number' && size !== file.size)
        flag(
          pkg,
          'ctxpkg/asset-hash',
          `${quote(path)} has ${file.size} bytes; the manifest says ${size}.`,
          where('byte_size'),
        );
      else if (actual && typeof sha256 === 'string' && sha256 !== actual)
        flag(
          pkg,
          'ctxpkg/asset-hash',
          `${quote(path)} has SHA-256 ${actual}; the manifest says ${quote(sha256)}.`,
          where('sha256'),
        );
      listed.add(path);
    });

  const paths = [...listed];
  for (const { path, type } of entries) {
    const isKnown =
      type === 'directory'
        ? path === 'assets/' || paths.some((asset) => asset.startsWith(path))
        : listed.has(path) || path === 'manifest.json' || path === 'content.json';
    if (!isKnown && !isUnsafeName(path))
      flag(pkg, 'ctxpkg/unlisted-entry', `The ${type} is not in the manifest's list of assets.`, { entry: path });
  }
}
