import type { Package } from '../../package/package.js';
import { leavesRoot, segmentsOf } from '../../package/paths.js';
import type { Text } from '../../text/message.js';
import { msg, quote } from '../../text/message.js';
import type { Rule } from '../rule.js';
import { unusualNames } from './unusual-names.js';

const RESERVED = /(?:^|[\\/])((?:CON|PRN|AUX|NUL|COM[1-9]|LPT[1-9])(?:\.[^\\/]*)?)(?:[\\/]|$)/i;
/** NUL has a rule of its own. */
const CONTROL = /(?!\0)[\p{Cc}\u202e]/u;

function unusualPaths(pkg: Package): string[] {
  return unusualNames(pkg).flatMap(({ entry, name }) => (name === entry.path ? name : []));
}

export const pathReservedName: Rule = {
  id: 'path/reserved-name',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'A segment is a device name on Windows, such as CON or AUX.',
  why: 'Unpacking fails on Windows, or writes to the device.',
  example: 'src/aux.c: "aux.c" is a reserved device name on Windows.',
  fix: 'Rename it: Windows cannot create this file, whatever its extension.',
  checkEntries(pkg, report): void {
    for (const path of unusualPaths(pkg)) {
      const reserved = RESERVED.exec(path)?.[1];
      if (reserved) report(msg`${quote(reserved)} is a reserved device name on Windows.`, { entry: path });
    }
  },
};

export const pathControlCharacter: Rule = {
  id: 'path/control-character',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'A name holds a control character or a right-to-left override.',
  why: 'A listing shows another name than the real one, and Windows refuses the file.',
  example: 'a\\u001b[2Jb: The name holds a control character.',
  fix: 'Rename the entry: this name cannot be shown truthfully, nor created on Windows.',
  checkEntries(pkg, report): void {
    for (const path of unusualPaths(pkg))
      if (CONTROL.test(path)) report('The name holds a control character.', { entry: path });
  },
};

/** Windows refuses these characters, and drops a dot or a space at the end. */
function windowsProblem(path: string): Text | undefined {
  const character = /[<>:"|?*]/.exec(path)?.[0];
  if (character) return msg`holds ${quote(character)}, which Windows does not allow`;
  const segment = segmentsOf(path).find((name) => /[. ]$/.test(name) && !/^\.\. *$/.test(name));
  return segment && msg`has the segment ${quote(segment)}, whose last character Windows drops`;
}

export const pathWindowsName: Rule = {
  id: 'path/windows-name',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'A name holds one of `<>:"|?*`, or a segment ends in a dot or a space.',
  why: 'Unpacking fails on Windows, or writes the file under another name.',
  example: 'a?b: The name holds "?", which Windows does not allow.',
  fix: 'Rename it, or turn this rule off if the archive is never unpacked on Windows.',
  checkEntries(pkg, report): void {
    for (const path of unusualPaths(pkg).filter((name) => !leavesRoot(name))) {
      const problem = windowsProblem(path);
      if (problem) report(msg`The name ${problem}.`, { entry: path, sharesCause: true });
    }
  },
};
