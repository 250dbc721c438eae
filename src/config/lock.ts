import { canonicalDigest, canonicalJson } from '../documents/canonical.js';
import { SettingsFile } from '../documents/settings-file.js';
import { UsageError } from '../system/errors.js';
import { formatPointer, type Pointer } from '../text/pointer.js';
import { type Fields, fieldsOf, isObject } from '../util/fields.js';
import { shorten } from '../util/strings.js';
import type { Policy } from './policy.js';

const LOCK_VERSION = 1;
const SHOWN_DIFFERENCES = 10;

/**
 * What the lock pins. Built-in defaults stay out of it, so that upgrading packgate never makes a lock stale;
 * so do reasons, lines and the expected version, which loosen nothing.
 */
function pinnedPolicy(policy: Policy): Fields {
  const profiles = Object.entries(policy.profiles).map(([id, { schemas, description: _, ...definition }]) => {
    const hashes = schemas.map(({ entries, file, schema }) => [entries, { file, sha256: canonicalDigest(schema) }]);
    return [id, { ...definition, schemas: Object.fromEntries(hashes) }];
  });
  const pinned = {
    artifacts: policy.artifacts.map(({ paths, profile, caps, rules }) => ({ paths, profile, caps, rules })),
    caps: policy.caps,
    rules: policy.rules,
    ignore: policy.ignore.map(({ rule, entry, artifact, field, until }) => ({ rule, entry, artifact, field, until })),
    profiles: Object.fromEntries(profiles),
    declared_profiles: Object.fromEntries(
      Object.entries(policy.declared).map(([id, { declaration }]) => [id, declaration]),
    ),
    'upload-rules': policy.uploadRules,
    'fail-on': policy.failOn,
    baseline: policy.baseline,
    ...policy.settings,
  };
  return fieldsOf(JSON.parse(canonicalJson(pinned)));
}

export function renderLock(policy: Policy): string {
  return `${JSON.stringify({ version: LOCK_VERSION, policy: pinnedPolicy(policy) }, undefined, 2)}\n`;
}

function* differences(locked: unknown, current: unknown, pointer: Pointer): Generator<string> {
  if ((isObject(locked) && isObject(current)) || (Array.isArray(locked) && Array.isArray(current))) {
    for (const key of new Set([...Object.keys(locked), ...Object.keys(current)])) {
      yield* differences((locked as Fields)[key], (current as Fields)[key], [
        ...pointer,
        Array.isArray(locked) ? Number(key) : key,
      ]);
    }
  } else if (locked !== current) {
    const show = (value: unknown): string => (value === undefined ? 'absent' : shorten(canonicalJson(value), 100));
    yield `${formatPointer(pointer)}: ${show(locked)} in the lock, now ${show(current)}`;
  }
}

export async function verifyLock(cwd: string, path: string, policy: Policy): Promise<void> {
  const file = await SettingsFile.read(cwd, path, 'json');
  file.requireVersion('version', LOCK_VERSION);
  const lock = fieldsOf(file.value);
  if (lock.version !== LOCK_VERSION || !isObject(lock.policy))
    throw file.mistake([], 'this is not a packgate lock; run `packgate lock`');
  const found = [...differences(lock.policy, pinnedPolicy(policy), [])];
  if (found.length === 0) return;
  const shown =
    found.length > SHOWN_DIFFERENCES
      ? [...found.slice(0, SHOWN_DIFFERENCES), `and ${found.length - SHOWN_DIFFERENCES} more`]
      : found;
  throw new UsageError(`the policy differs from ${path}`, [
    ...shown,
    'If the change is intended, run `packgate lock` and commit the result.',
  ]);
}
