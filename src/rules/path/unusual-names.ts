import type { Entry } from '../../archive/entry.js';
import type { Package } from '../../package/package.js';
import { memoize } from '../../util/memoize.js';

/** A name under which some reader would write an entry. */
export interface EntryName {
  entry: Entry;
  name: string;
}

/**
 * A backslash, or a character that is not plain ASCII or that Windows refuses; a dot or space before a dot or at
 * a segment's end; no name; a leading slash; a Windows device.
 */
const UNUSUAL = /[^ !#-)+-9;=@-[\]-{}~]|[. ](?:[./]|$)|^$|^\/|(?:^|\/)(?:CON|PRN|AUX|NUL|COM\d|LPT\d)/i;

/** The names that could break a path rule. One search spares all those rules the other names, which are nearly all. */
export const unusualNames: (pkg: Package) => EntryName[] = memoize(({ entries }) => {
  const names: EntryName[] = [];
  for (const entry of entries) {
    if (entry.alias !== undefined) names.push({ entry, name: entry.alias });
    // Many archives start every name with "./".
    if (UNUSUAL.test(entry.path.startsWith('./') ? entry.path.slice(2) : entry.path))
      names.push({ entry, name: entry.path });
  }
  return names;
});
