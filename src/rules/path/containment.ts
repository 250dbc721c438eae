import type { Package } from '../../package/package.js';
import { hasParentSegment, isAbsolute, normalise } from '../../package/paths.js';
import { msg, quote, type Text } from '../../text/message.js';
import type { ReportFault, Rule } from '../rule.js';
import { type EntryName, unusualNames } from './unusual-names.js';

export const pathAbsolute: Rule = {
  id: 'path/absolute',
  class: 'path_traversal',
  level: 'error',
  summary: 'A name starts with a separator or a drive letter.',
  why: 'An unpacker that trusts the name overwrites files anywhere on the disk.',
  example: '/etc/passwd: The name is absolute, so it is written outside the target folder.',
  fix: 'Pack from inside the root folder, so that every name is relative to it (`tar -C root .`).',
  checkEntries: (pkg, report) => reportEscapes('absolute', unusualNames(pkg), report),
};

export const pathParentSegment: Rule = {
  id: 'path/parent-segment',
  class: 'path_traversal',
  level: 'error',
  summary: 'A name has a `..` segment.',
  why: 'An unpacker that trusts the name writes outside the target folder.',
  example: '../.bashrc: The name has a ".." segment, which climbs out of the target folder.',
  fix: 'Pack from inside the root folder, so that every name is relative to it (`tar -C root .`).',
  checkEntries: (pkg, report) => reportEscapes('parent', unusualNames(pkg), report),
};

export const pathEmpty: Rule = {
  id: 'path/empty',
  class: 'path_traversal',
  level: 'error',
  summary: 'An entry that is not a directory has no name.',
  why: 'Unpackers skip it, fail on it, or replace the target folder with it.',
  example: 'The file has no name, so it stands for the target folder itself.',
  fix: 'Give the entry a name, or leave it out.',
  checkEntries: (pkg, report) => reportEscapes('empty', unusualNames(pkg), report),
};

/** The ways in which a name can reach outside the root. */
export type Escape = 'absolute' | 'parent' | 'empty';

export function escapeOf({ entry, name }: EntryName): Escape | undefined {
  if (isAbsolute(name)) return 'absolute';
  if (hasParentSegment(name)) return 'parent';
  return entry.type !== 'directory' && normalise(name) === '' ? 'empty' : undefined;
}

function describeEscape(kind: Escape, { entry, name }: EntryName): Text {
  const subject = name === entry.path ? 'The name' : msg`The entry's other name, ${quote(name)},`;
  if (kind === 'absolute') return msg`${subject} is absolute, so it is written outside the target folder.`;
  if (kind === 'parent') return msg`${subject} has a ".." segment, which climbs out of the target folder.`;
  return `The ${entry.type} has no name, so it stands for the target folder itself.`;
}

export function reportEscapes(kind: Escape, names: readonly EntryName[], report: ReportFault): void {
  for (const named of names)
    if (escapeOf(named) === kind) report(describeEscape(kind, named), { entry: named.entry.path });
}

/** The three rules, for a format whose unpacker goes by other names than the stored ones. */
export function containmentRules(namesOf: (pkg: Package) => readonly EntryName[]): Rule[] {
  return [
    { ...pathAbsolute, checkEntries: (pkg, report) => reportEscapes('absolute', namesOf(pkg), report) },
    { ...pathParentSegment, checkEntries: (pkg, report) => reportEscapes('parent', namesOf(pkg), report) },
    { ...pathEmpty, checkEntries: (pkg, report) => reportEscapes('empty', namesOf(pkg), report) },
  ];
}
