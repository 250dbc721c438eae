// How Node.js reads `exports` and `imports`.

import { type Fields, isObject } from '../../util/fields.js';
import { memoize } from '../../util/memoize.js';

export type IsActive = (condition: string) => boolean;

/** A subpath is tried against this many patterns, which is far more than any real package has. */
const MAX_PATTERNS = 1000;

/** The keys that have a `*`, the most specific first. */
const patternsOf = memoize((map: Fields) =>
  Object.keys(map)
    .filter((key) => key.includes('*'))
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)
    .slice(0, MAX_PATTERNS)
    .map((key) => ({ key, prefix: key.slice(0, key.indexOf('*')), suffix: key.slice(key.indexOf('*') + 1) })),
);

const subpathsOf = memoize(
  (exported: Fields): Fields =>
    Object.keys(exported).some((key) => key.startsWith('.')) ? exported : { '.': exported },
);

/** Null where the map shuts a subpath out, and undefined where no condition matches. */
type Target = string | null | undefined;

/** Each choice is made once: a map may have any number of conditions, and any number of imports may lead through it. */
const chooserFor = memoize((isActive: IsActive) =>
  memoize((choices: object): Target => {
    for (const [key, inner] of Object.entries(choices)) {
      if (!Array.isArray(choices) && key !== 'default' && !isActive(key)) continue;
      const target = chooseTarget(inner, isActive);
      if (target !== undefined) return target;
    }
    return undefined;
  }),
);

function chooseTarget(value: unknown, isActive: IsActive): Target {
  if (typeof value === 'string' || value === null) return value;
  return typeof value === 'object' ? chooserFor(isActive)(value) : undefined;
}

/** The key of a map that takes a subpath, with the text that its `*` stands for. */
export function matchSubpath(map: Fields, subpath: string): { key: string; star?: string } | undefined {
  if (Object.hasOwn(map, subpath)) return { key: subpath };
  const pattern = patternsOf(map).find(
    ({ key, prefix, suffix }) => subpath.length >= key.length && subpath.startsWith(prefix) && subpath.endsWith(suffix),
  );
  return (
    pattern && { key: pattern.key, star: subpath.slice(pattern.prefix.length, subpath.length - pattern.suffix.length) }
  );
}

/** Where `imports`, or an `exports` of subpaths, leads. */
export function resolveInMap(map: Fields, subpath: string, isActive: IsActive): string | undefined {
  const match = matchSubpath(map, subpath);
  const target = (match && chooseTarget(map[match.key], isActive)) ?? undefined;
  const star = match?.star;
  return star === undefined ? target : target?.replaceAll('*', () => star);
}

/** Where `exports` leads for `.` or `./a`. */
export function resolveExport(exported: unknown, subpath: string, isActive: IsActive): string | undefined {
  return resolveInMap(isObject(exported) ? subpathsOf(exported) : { '.': exported }, subpath, isActive);
}
