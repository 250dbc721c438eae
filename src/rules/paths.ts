import type { Entry } from '../archive/entry.js';
import { declareRules, error, type FaultLog, warning } from '../model/rule.js';
import { isAscii, quote } from '../model/text.js';
import { normalise } from './tree.js';

const RELATIVE = 'Pack from inside the root folder, so that every name is relative to it (`tar -C root .`).';

const { rules, flag } = declareRules({
  'path/absolute': error('path_traversal', 'A name starts with a separator or a drive letter.', RELATIVE),
  'path/parent-segment': error('path_traversal', 'A name has a `..` segment.', RELATIVE),
  'path/disguised': error(
    'path_traversal',
    'A name uses characters that look like, or fold into, a separator or a dot.',
    'Rename the entry with plain ASCII dots and slashes.',
  ),
  'path/empty': error(
    'path_traversal',
    'An entry that is not a directory has no name.',
    'Give the entry a name, or leave it out.',
  ),
  'path/reserved-name': warning(
    'invalid_archive',
    'A segment is a device name on Windows, such as CON or AUX.',
    'Rename it: Windows cannot create this file, whatever its extension.',
  ),
  'path/control-character': warning(
    'invalid_archive',
    'A name holds a control character or a right-to-left override.',
    'Rename the entry: this name cannot be shown truthfully, nor created on Windows.',
  ),
});

export { flag as flagPath, rules };

const ABSOLUTE = /^(?:[\\/]|(?:\.[\\/]+)*[A-Za-z]:)/;
const PARENT = /(?:^|[\\/])\.\.(?:[\\/]|$)/;
/** Windows drops the spaces at the end of a segment. */
const PADDED_PARENT = /(?:^|[\\/])\.\. +(?:[\\/]|$)/;
const RESERVED = /(?:^|[\\/])((?:CON|PRN|AUX|NUL|COM[1-9]|LPT[1-9])(?:\.[^\\/]*)?)(?:[\\/]|$)/i;
const CONTROL = /(?!\0)[\p{Cc}\u202e]/u;
/** Most names have nothing that any of the patterns above needs. */
const WORTH_A_LOOK = /[^ -9;-[\]-~]|\.\.|^[./]*$|^\/|(?:^|\/)(?:CON|PRN|AUX|NUL|COM\d|LPT\d)/i;

export function isAbsolute(path: string): boolean {
  return ABSOLUTE.test(path);
}

function hasParentSegment(path: string): boolean {
  return PARENT.test(path);
}

export function leavesRoot(path: string): boolean {
  return isAbsolute(path) || hasParentSegment(path);
}

/** Flags a name that can reach outside the root, and says whether it did. */
export function checkContainment(log: FaultLog, entry: Entry, name: string = entry.path): boolean {
  const where = { entry: entry.path };
  const subject = name === entry.path ? 'The name' : `The entry's other name, ${quote(name)},`;
  if (isAbsolute(name))
    flag(log, 'path/absolute', `${subject} is absolute, so it is written outside the target folder.`, where);
  else if (hasParentSegment(name))
    flag(log, 'path/parent-segment', `${subject} has a ".." segment, which climbs out of the target folder.`, where);
  else if (entry.type !== 'directory' && normalise(name) === '')
    flag(log, 'path/empty', `The ${entry.type} has no name, so it stands for the target folder itself.`, where);
  else return false;
  return true;
}

function checkName(log: FaultLog, entry: Entry, name: string): void {
  if (checkContainment(log, entry, name)) return;
  const where = { entry: entry.path };
  const folded = isAscii(name) ? name : name.normalize('NFKC');
  if (leavesRoot(folded))
    flag(
      log,
      'path/disguised',
      `Under Unicode folding (NFKC) the name becomes ${quote(folded)}, which leaves the target folder.`,
      where,
    );
  else if (PADDED_PARENT.test(folded))
    flag(log, 'path/disguised', 'A segment is ".." and spaces, which Windows reads as "..".', where);
}

export function checkPaths(log: FaultLog, entries: readonly Entry[]): void {
  for (const entry of entries) {
    if (entry.alias !== undefined) checkName(log, entry, entry.alias);
    if (!WORTH_A_LOOK.test(entry.path)) continue;
    checkName(log, entry, entry.path);
    const reserved = RESERVED.exec(entry.path)?.[1];
    if (reserved)
      flag(log, 'path/reserved-name', `${quote(reserved)} is a reserved device name on Windows.`, {
        entry: entry.path,
      });
    if (CONTROL.test(entry.path))
      flag(log, 'path/control-character', 'The name holds a control character.', { entry: entry.path });
  }
}
