import { lstatSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Staging } from '../../../operations/staging.js';
import { replaceFile, syncFolder } from '../../../system/write.js';
import type { Destination } from './records.js';

/**
 * Puts the staged tree and its record in place. What was there is moved aside, not deleted, and comes back
 * if any step fails. Synchronous, so that no interrupt falls in the middle.
 */
export function commit(
  root: string,
  tree: string,
  { folder, recordPath, recordText }: Destination,
  oldRecords: readonly string[],
  staging: Staging,
): void {
  const [target, record] = [join(root, folder), join(root, recordPath)];
  const undo: (() => void)[] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    undo.unshift(() => renameSync(to, from));
  };
  try {
    staging.ensureFolder(dirname(target));
    if (lstatSync(target, { throwIfNoEntry: false })) move(target, `${tree}.replaced`);
    move(tree, target);
    syncFolder(dirname(target));
    staging.ensureFolder(dirname(record));
    for (const [index, old] of oldRecords.entries()) move(old, `${tree}.record-${index}`);
    replaceFile(record, recordText);
    undo.unshift(() => rmSync(record));
    syncFolder(dirname(record));
  } catch (problem) {
    for (const step of undo) step();
    throw problem;
  }
}
