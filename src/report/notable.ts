import { KiB, MiB } from '../text/units.js';
import type { DeclarationChange } from './changes.js';
import type { ArtifactReport, Report } from './report.js';

// Which changes a reviewer wants to hear of, even where they break no rule.

/** A change in size is notable from a tenth of the whole, but never below `least` and always from `most`. */
const BYTES = { least: 10 * KiB, most: MiB };
const FILES = { least: 10, most: 100 };

function isLarge(delta: number, now: number, { least, most }: typeof BYTES): boolean {
  const tenth = (now - delta) / 10;
  return Math.abs(delta) >= Math.min(most, Math.max(least, tenth));
}

/** A version bump also moves the ranges by which the packages of a workspace need each other, and an image's variables. */
export function isNotableDeclaration({ kind, old, new: now }: DeclarationChange): boolean {
  return old === undefined || now === undefined || !['dependency', 'command', 'setting'].includes(kind);
}

export function isNotable({ changes, unpacked_size, entries, contents }: ArtifactReport): boolean {
  if (!changes || changes.incomplete !== undefined) return false;
  const { base, declarations = [], unpacked_delta, added, removed } = changes;
  return (
    base === undefined ||
    declarations.some(isNotableDeclaration) ||
    isLarge(unpacked_delta, unpacked_size, BYTES) ||
    isLarge(added.length - removed.length, contents?.files ?? entries, FILES)
  );
}

/** More than a rebuild or a version bump would do. Among many packages, these are the ones to show. */
export function hasMoved(artifact: ArtifactReport): boolean {
  const { changes } = artifact;
  if (!changes || changes.incomplete !== undefined) return false;
  return (
    isNotable(artifact) || changes.added.length + changes.removed.length > 0 || Math.abs(changes.unpacked_delta) >= KiB
  );
}

export function hasNotableChange({ artifacts, removed_artifacts = [] }: Report): boolean {
  return removed_artifacts.length > 0 || artifacts.some(isNotable);
}
