import { mergeLevels } from '../../faults/levels.js';
import { SHA256 } from '../../package/facts.js';
import { withCaps } from '../../package/limits.js';
import { firstFolder, withoutFirstFolder } from '../../package/paths.js';
import { globMatcher } from '../../text/globs.js';
import { limitsOf, type Profile } from '../profile.js';
import type { ProfileDefinition } from './definition.js';

/** The first folder whose name fits, or else the first there is. */
function rootFolderMatching(pattern: string): Profile['rootOf'] {
  const fits = globMatcher([pattern]);
  return (entries) => {
    const folders = entries.map(({ path }) => firstFolder(path)).filter((folder) => folder !== '');
    const root = folders.find(fits) ?? folders[0];
    return root === undefined ? '' : `${root}/`;
  };
}

/** `replaced` is the built-in profile of the same id, whose files the new one takes over. */
export function deriveProfile(id: string, definition: ProfileDefinition, parent: Profile, replaced?: Profile): Profile {
  const rootOf = parent.rootOf ?? (definition.root === undefined ? undefined : rootFolderMatching(definition.root));
  const isParsed = globMatcher([...definition.schemas.map(({ entries }) => entries), definition.checksums ?? '']);
  return {
    ...parent,
    id,
    parent,
    summary: definition.description ?? `Defined in the config; extends ${parent.id}`,
    extensions: replaced?.extensions ?? [],
    recognition: replaced?.recognition,
    rootOf,
    containers: definition.containers ?? parent.containers,
    caps: { ...parent.caps, ...definition.caps },
    limitsFor: (container) => withCaps(limitsOf(parent, container), definition.caps),
    levels: mergeLevels(parent.levels, definition.rules),
    classOf: replaced === parent ? parent.classOf : undefined,
    keeps(path, entry): boolean {
      if (parent.keeps?.(path, entry) || isParsed(path)) return true;
      // The root folder is not known while entries stream past, so a pattern may count from any first folder.
      return rootOf !== undefined && isParsed(withoutFirstFolder(path));
    },
    facts: [...(parent.facts ?? []), ...(definition.checksums ? [SHA256] : [])],
    loadRules: async () => [...(await parent.loadRules()), (await import('./rule-set.js')).rulesFor(id, definition)],
  };
}
