import type { Entry } from '../../archive/entry.js';
import { pathParentSegment } from '../path/containment.js';
import type { Rule } from '../rule.js';

export function climbs({ path }: Entry): boolean {
  return path.includes('..') && path.split('/').includes('..');
}

/** The one path rule of a root file system. Absolute names and links are at home there. */
export const ROOT_PARENT_SEGMENT: Rule = {
  ...pathParentSegment,
  checkEntries({ entries, assembly }, report): void {
    const all = [entries, assembly?.metadata ?? [], assembly?.hidden ?? []].flatMap((files) => files.filter(climbs));
    for (const { path } of all)
      report('The name has a ".." segment, which climbs out of the target folder.', { entry: path });
  },
};
