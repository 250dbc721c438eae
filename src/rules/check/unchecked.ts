import { type Fault, faultOf } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { causeOf, debugStackOf } from '../../system/errors.js';
import { visible } from '../../text/escape.js';
import { msg } from '../../text/message.js';

export const checkIncomplete: RuleInfo = {
  id: 'check/incomplete',
  class: 'schema_error',
  level: 'error',
  kind: 'fixed',
  summary: 'Rules could not run because of a fault that the config or the baseline sets aside.',
  why: 'A manifest that cannot be parsed hides every fault behind it: a changed payload, a missing signature.',
  example:
    'package/package.json: Other rules could not run, because of a fault of manifest/syntax: package.json is not valid JSON: close brace expected.',
  fix: 'Correct that fault, or check the file under the profile `archive`.',
};

export const checkInternalError: RuleInfo = {
  id: 'check/internal-error',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'packgate itself failed while it read the artifact or ran a rule.',
  why: 'A rule that did not finish has not passed.',
  example: 'packgate failed in the rule npm/name: Invalid string length.',
  fix: 'Please report this; PACKGATE_DEBUG=1 prints where it happened. Until it is mended, turn that rule off.',
};

export const checkUnsearchedFolder: RuleInfo = {
  id: 'check/unsearched-folder',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A folder could not be searched for artifacts. In a search that names no path, this is a warning.',
  why: 'Any artifact in it goes unchecked.',
  example: 'dist/private cannot be searched: permission denied.',
  fix: 'Make the folder readable, or leave it out with a `!` pattern.',
};

/** `cause` is the fault that kept the rules from running, where the parser named one. */
export function incompleteCheck(cause: Fault | undefined): Fault {
  if (!cause) return faultOf(checkIncomplete, 'Other rules could not run, because the package could not be parsed.');
  const { rule, message, entry, within } = cause;
  return faultOf(checkIncomplete, msg`Other rules could not run, because of a fault of ${rule.id}: ${message}`, {
    entry,
    within,
  });
}

/** `step` continues "packgate failed in". */
export function internalError(step: string, problem: unknown): Fault {
  // Straight to the log: a stack holds this machine's paths, which no report may.
  for (const line of debugStackOf(problem) ?? []) console.error(visible(line));
  return faultOf(checkInternalError, `packgate failed in ${step}: ${causeOf(problem)}.`, { subject: step });
}
