import { SHA256 } from '../../package/facts.js';
import { withCaps } from '../../package/limits.js';
import { withoutFirstFolder } from '../../package/paths.js';
import { globMatcher } from '../../text/globs.js';
import { limitsOf, type Profile } from '../profile.js';
import type { ProfileDefinition } from './definition.js';

export function deriveProfile(id: string, definition: ProfileDefinition, parent: Profile): Profile {
  const isParsed = globMatcher([...definition.schemas.map(({ entries }) => entries), definition.checksums ?? '']);
  return {
    ...parent,
    id,
    parent,
    summary: definition.description ?? `Defined in the config; extends ${parent.id}`,
    extensions: [],
    recognition: undefined,
    containers: definition.containers ?? parent.containers,
    caps: { ...parent.caps, ...definition.caps },
    limitsFor: (container) => withCaps(limitsOf(parent, container), definition.caps),
    levels: { ...parent.levels, ...definition.rules },
    classOf: undefined,
    keeps(path, entry): boolean {
      if (parent.keeps?.(path, entry) || isParsed(path)) return true;
      // The root folder is not known while entries stream past, so a pattern may count from any first folder.
      return parent.rootOf !== undefined && isParsed(withoutFirstFolder(path));
    },
    facts: [...(parent.facts ?? []), ...(definition.checksums ? [SHA256] : [])],
    loadRules: async () => [...(await parent.loadRules()), (await import('./rule-set.js')).rulesFor(id, definition)],
  };
}
