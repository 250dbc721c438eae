import { UsageError } from '../model/errors.js';
import { unknownName } from '../model/names.js';
import { BUILT_IN, FORMATS } from '../profiles/index.js';
import type { Profile } from '../profiles/profile.js';
import type { Policy } from './policy.js';

const derived = new WeakMap<object, Profile>();

export function profileIds(policy: Policy): string[] {
  return [
    ...new Set([...BUILT_IN.map(({ id }) => id), ...Object.keys(policy.declared), ...Object.keys(policy.profiles)]),
  ];
}

export function requireProfileId(id: string, known: readonly string[]): void {
  if (!known.includes(id)) throw new UsageError(unknownName('profile', id, known));
}

/** A user's profile goes before a built-in one of the same id, so that a new built-in format never breaks a config. */
export async function resolveProfile(policy: Policy, id: string, skipOwn: boolean = false): Promise<Profile> {
  requireProfileId(id, profileIds(policy));
  const definition = !skipOwn && Object.hasOwn(policy.profiles, id) ? policy.profiles[id] : undefined;
  if (definition) {
    const { deriveProfile } = await import('../profiles/custom/derive.js');
    const profile =
      derived.get(definition) ??
      deriveProfile(id, definition, await resolveProfile(policy, definition.extends, definition.extends === id));
    derived.set(definition, profile);
    return profile;
  }
  const declared = Object.hasOwn(policy.declared, id) ? policy.declared[id] : undefined;
  const workspace = declared && FORMATS.find((format) => format.workspace?.marker === declared.marker)?.workspace;
  return workspace?.toProfile(declared?.declaration) ?? (BUILT_IN.find((profile) => profile.id === id) as Profile);
}
