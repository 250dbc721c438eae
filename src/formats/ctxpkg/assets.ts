import type { Entry } from '../../archive/entry.js';
import type { Location } from '../../faults/fault.js';
import type { Manifest } from '../../package/manifest.js';
import { isBareFile, type Package } from '../../package/package.js';
import { leavesRoot } from '../../package/paths.js';
import { type Fields, fieldsOf, listOf } from '../../util/fields.js';

export interface Asset {
  path: string;
  fields: Fields;
  at(field: string): Location;
  /** The first thing that is wrong with its path. No other rule looks at such an asset. */
  pathFault?: 'unsafe' | 'repeated' | 'not-plain';
  file?: Entry;
}

export function isUnsafeName(path: string): boolean {
  return leavesRoot(path) || path.includes('\\');
}

/** A bare JSON package has no entries of its own. */
export function zipEntriesOf(pkg: Package): readonly Entry[] {
  return isBareFile(pkg) ? [] : pkg.entries;
}

function pathFaultOf(path: string, earlier: ReadonlySet<string>): Asset['pathFault'] {
  if (isUnsafeName(path)) return 'unsafe';
  if (earlier.has(path)) return 'repeated';
  return path.startsWith('assets/') && !/\/\.?(?:\/|$)/.test(path) ? undefined : 'not-plain';
}

/** The assets that a manifest lists. Names match byte for byte. */
export function listAssets(manifest: Manifest, pkg: Package): Asset[] {
  const files = new Map(
    zipEntriesOf(pkg)
      .filter(({ type }) => type !== 'directory')
      .map((entry) => [entry.path, entry]),
  );
  const earlier = new Set<string>();
  const assets: Asset[] = [];
  for (const [index, fields] of listOf(manifest.fields.assets).map(fieldsOf).entries()) {
    const { path } = fields;
    if (typeof path !== 'string') continue;
    const at = (field: string): Location => manifest.at('assets', index, field);
    assets.push({ path, fields, at, pathFault: pathFaultOf(path, earlier), file: files.get(path) });
    earlier.add(path);
  }
  return assets;
}
