import { mentionsIn } from '../../package/modules/mentions.js';
import { matchSubpath } from '../../package/modules/package-map.js';
import { fieldsOf } from '../../util/fields.js';
import { memoize } from '../../util/memoize.js';
import { NODE_CONDITIONS } from './entry-points.js';
import type { NpmPackage } from './package-json.js';
import type { Place } from './place.js';
import type { ExportTarget } from './targets.js';

const KNOWN_CONDITIONS = [...NODE_CONDITIONS, 'types', 'browser', 'worker', 'deno', 'module'];

/** The keys of `imports` that a packed file uses. Others serve the sources, which need not be packed. */
const usedAliasesOf = memoize(({ tree, manifest }: NpmPackage): Set<string | undefined> => {
  const imports = fieldsOf(manifest.fields.imports);
  const used = new Set<string | undefined>();
  for (const entry of tree.files.values()) {
    for (const { specifier } of mentionsIn(tree, entry) ?? [])
      if (specifier.startsWith('#')) used.add(matchSubpath(imports, specifier)?.key);
  }
  return used;
});

/** The keys of `imports` whose use at load has a finding of its own. */
const brokenAliasesOf = memoize(({ scripts, manifest }: NpmPackage): Set<string | undefined> => {
  const broken = scripts.broken.filter(({ specifier, timing }) => specifier.startsWith('#') && timing === 'load');
  return new Set(broken.map(({ specifier }) => matchSubpath(fieldsOf(manifest.fields.imports), specifier)?.key));
});

function isNeeded(npm: NpmPackage, { field, subpath, conditions }: Place): boolean {
  // Sources behind a custom condition are for the package's own development, and are often not shipped.
  if (!conditions.every((name) => KNOWN_CONDITIONS.includes(name))) return false;
  return field === 'exports' || (usedAliasesOf(npm).has(subpath.key) && !brokenAliasesOf(npm).has(subpath.key));
}

export function absentTargets(npm: NpmPackage): ExportTarget[] {
  return npm.maps.targets.filter(({ files, place }) => files.length === 0 && isNeeded(npm, place));
}
