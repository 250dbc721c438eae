import type { FaultDetails } from '../../faults/fault.js';
import type { FileTree } from '../../package/file-tree.js';
import { firstFolder, resolveInside } from '../../package/paths.js';
import { quote } from '../../text/message.js';
import { memoize } from '../../util/memoize.js';

const topFoldersOf = memoize(
  (tree: FileTree) => new Set([...tree.files.keys()].map((path) => firstFolder(path).toLowerCase())),
);

/** A package that is packed before its build lacks a whole folder, and every field that points there is wrong alike. */
export function causeOfAbsence(tree: FileTree, path: string): FaultDetails['cause'] {
  const folder = firstFolder(path);
  if (folder === '' || /\*|^\.\.$/.test(folder) || topFoldersOf(tree).has(folder.toLowerCase())) return undefined;
  return {
    clause: `Nothing under ${quote(`${folder}/`)} is packed`,
    fix: 'Build before packing, and check that `files` has the folder. `npm pack --dry-run` shows what is packed.',
  };
}

/** What a fault says of a file that package.json names and that is not packed. */
export function absenceOf(tree: FileTree, written: string): Pick<FaultDetails, 'cause' | 'absent'> {
  const path = tree.caseNote(written) === '' ? resolveInside(written) : undefined;
  return {
    cause: causeOfAbsence(tree, written),
    absent: path ? ['', '.js', '.d.ts', '/index.js'].map((ending) => path + ending) : undefined,
  };
}
