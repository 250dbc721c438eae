import type { ProfileDefinition } from '../formats/custom/definition.js';
import { deriveProfile } from '../formats/custom/derive.js';
import { BUILT_IN, FORMATS } from '../formats/index.js';
import type { Profile } from '../formats/profile.js';
import { UsageError } from '../system/errors.js';
import { unknownName } from '../text/suggest.js';
import type { Policy } from './policy.js';

const derived = new WeakMap<ProfileDefinition, Profile>();

export function profileIds(policy: Policy): string[] {
  return [
    ...new Set([...BUILT_IN.map(({ id }) => id), ...Object.keys(policy.declared), ...Object.keys(policy.profiles)]),
  ];
}

export function requireProfileId(id: string, known: readonly string[]): void {
  if (!known.includes(id)) throw new UsageError(unknownName('profile', id, known));
}

/** A built-in profile, or one from a format's own files. */
function providedProfile(policy: Policy, id: string): Profile {
  requireProfileId(id, profileIds(policy));
  const declared = Object.hasOwn(policy.declared, id) ? policy.declared[id] : undefined;
  for (const { declaredProfiles: source } of FORMATS)
    if (declared && source?.marker === declared.marker) return source.toProfile(declared.declaration);
  return BUILT_IN.find((profile) => profile.id === id) as Profile;
}

/** A user's profile goes before a built-in one of the same id, so that a new built-in format never breaks a config. */
export function resolveProfile(policy: Policy, id: string): Profile {
  const definition = Object.hasOwn(policy.profiles, id) ? policy.profiles[id] : undefined;
  if (!definition) return providedProfile(policy, id);
  // A profile that extends its own id means the built-in one.
  const parent = definition.extends === id ? providedProfile(policy, id) : resolveProfile(policy, definition.extends);
  const profile =
    derived.get(definition) ??
    deriveProfile(
      id,
      definition,
      parent,
      BUILT_IN.find((builtIn) => builtIn.id === id),
    );
  derived.set(definition, profile);
  return profile;
}
