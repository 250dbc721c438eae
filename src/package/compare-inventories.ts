import { posix } from 'node:path';
import type { Changes } from '../report/changes.js';
import { compareBytes } from '../util/strings.js';
import type { Change } from './change.js';
import { isExecutable } from './change.js';
import { compareDeclarations } from './declarations.js';
import type { ArtifactInventory, InventoryFile } from './inventory.js';
import type { FileList, FilePair, Pairing } from './pair-files.js';
import { pairFiles } from './pair-files.js';

function pairInventories(before: ArtifactInventory, after: ArtifactInventory): Pairing<InventoryFile> {
  const [old, current] = [before.files[0], after.files[0]];
  if (before.isBareFile && after.isBareFile && old && current)
    return { added: [], removed: [], pairs: [{ before: old, after: current, isRenamed: false }] };
  const listOfFiles = ({ files, version }: ArtifactInventory): FileList<InventoryFile> => ({
    files,
    version,
    hashOf: ({ hash }) => hash,
  });
  return pairFiles(listOfFiles(before), listOfFiles(after));
}

/** Every build has new times, so only what users would notice counts: name, content, and the execute bit. */
function differs({ before, after, isRenamed }: FilePair<InventoryFile>): boolean {
  return (
    isRenamed ||
    before.type !== after.type ||
    before.hash !== after.hash ||
    isExecutable(before) !== isExecutable(after)
  );
}

function fileChanges({
  added,
  removed,
  pairs,
}: Pairing<InventoryFile>): Pick<Changes, 'added' | 'removed' | 'changed'> {
  const changed = pairs.filter(differs).map(({ before, after, isRenamed }) => ({
    path: after.path,
    delta: after.size - before.size,
    ...(isRenamed && { from: before.path }),
  }));
  return {
    added: added.map(({ path, size }) => ({ path, delta: size })),
    removed: removed.map(({ path, size }) => ({ path, delta: -size || 0 })),
    changed: changed.sort((a, b) => compareBytes(a.path, b.path)),
  };
}

const NO_FILES = { added: [], removed: [], changed: [] };

/** For an artifact that has no base. `incomplete` says why, unless the artifact is simply new. */
export function changesWithoutBase(
  { size, unpackedSize, declarations = [] }: ArtifactInventory,
  incomplete?: string,
): Changes {
  const added = incomplete === undefined ? compareDeclarations([], declarations) : [];
  return {
    ...(incomplete && { incomplete }),
    size_delta: size,
    unpacked_delta: unpackedSize,
    ...NO_FILES,
    ...(added.length > 0 && { declarations: added }),
  };
}

/** What the report says; and, if both were read in full, what the rules get. */
export function compareInventories(
  before: ArtifactInventory,
  after: ArtifactInventory,
): { changes: Changes; details?: Pick<Change, 'files' | 'declarations'> } {
  const sizes = {
    base: posix.basename(before.path),
    ...(before.version && { base_version: before.version }),
    size_delta: after.size - before.size,
    unpacked_delta: after.unpackedSize - before.unpackedSize,
  };
  if (!before.isWhole || !after.isWhole)
    return {
      changes: {
        ...sizes,
        incomplete: `${before.isWhole ? 'the artifact' : 'the base'} could not be read in full`,
        ...NO_FILES,
      },
    };
  const files = pairInventories(before, after);
  const isComparable = before.profile === after.profile;
  const declarations =
    isComparable && before.declarations && after.declarations
      ? compareDeclarations(before.declarations, after.declarations)
      : [];
  return {
    changes: { ...sizes, ...fileChanges(files), ...(declarations.length > 0 && { declarations }) },
    details: { files, declarations },
  };
}
