import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ArtifactInventory } from '../../package/inventory.js';
import { UsageError } from '../../system/errors.js';
import { resolveUserPath } from '../../system/paths.js';
import { holdsArchive } from '../destinations.js';

// What `base` names. The code that compares is loaded only for a run that has one.

/** An earlier artifact: a file that is still to be read, or what an inventory says of one. */
export type BaseItem = { path: string } & ({ file: string } | { inventory: ArtifactInventory });

/** Plain data, so that it can be sent to a thread. */
export type Base =
  | {
      kind: 'items';
      items: BaseItem[];
      /** The user named this one file for the one artifact of the run. */
      isOnlyPair?: boolean;
    }
  | { kind: 'published'; scratch: string };

export type NamedBase = { kind: 'folder' | 'archive' | 'inventory'; path: string } | { kind: 'published' };

export const BASE_WORDS: readonly string[] = ['auto', 'none', 'published'];

/** Whether `base` is one of those words. A folder that really has such a name comes first. */
export function isBaseWord(cwd: string, base: string): boolean {
  return BASE_WORDS.includes(base) && !statSync(resolve(cwd, base), { throwIfNoEntry: false })?.isDirectory();
}

export function nameBase(cwd: string, base: string | undefined): NamedBase | undefined {
  if (base === undefined) return undefined;
  if (isBaseWord(cwd, base)) {
    if (base === 'auto')
      throw new UsageError('only the Action has the base "auto"', [
        'Write an inventory on the base branch with --write-inventory, and name that file.',
      ]);
    return base === 'published' ? { kind: 'published' } : undefined;
  }
  const path = resolveUserPath(cwd, base);
  if (!existsSync(path)) throw new UsageError(`the base ${base} does not exist`);
  if (statSync(path).isDirectory()) return { kind: 'folder', path };
  return { kind: holdsArchive(path) ? 'archive' : 'inventory', path };
}
