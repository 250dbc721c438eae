import { type Fault, faultOf } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { causeOf } from '../../system/errors.js';
import { UnreadableFileError } from '../errors.js';

export const archiveUnreadable: RuleInfo = {
  id: 'archive/unreadable',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The file cannot be opened.',
  why: 'A file that nobody has read cannot be known to work.',
  example: 'The file cannot be read: permission denied.',
  fix: 'Check that it is a regular file that this user may read.',
};

export function unreadable(problem: unknown): Fault {
  return faultOf(archiveUnreadable, `The file cannot be read: ${causeOf(problem)}.`);
}

/** As against a failure to write what was read, which is the operation's and not the archive's. */
export function isReadFailure(problem: unknown): boolean {
  return (
    problem instanceof UnreadableFileError ||
    (problem instanceof Error && 'syscall' in problem && problem.syscall === 'read')
  );
}
