import type { FaultDetails, FaultSink, Location } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { msg, quote } from '../../text/message.js';

export const configUnusedIgnore: RuleInfo = {
  id: 'config/unused-ignore',
  class: 'schema_error',
  level: 'note',
  summary: 'An `ignore` matched no finding.',
  why: 'An ignore that has outlived its finding will hide the next one.',
  example: 'The ignore for hygiene/litter matched nothing.',
  fix: 'Remove it from the config, or correct its rule or pattern.',
};

export const configExpiredIgnore: RuleInfo = {
  id: 'config/expired-ignore',
  class: 'schema_error',
  level: 'note',
  summary: 'An `ignore` is past its `until` date, and no longer applies.',
  why: 'The findings that it covered count again.',
  example: 'The ignore for hygiene/cache ended on 2020-01-01.',
  fix: 'Fix the finding and remove the ignore, or set a new date.',
};

export const configUnmatchedPaths: RuleInfo = {
  id: 'config/unmatched-paths',
  class: 'schema_error',
  level: 'warning',
  summary: 'A pattern for artifacts matched no file, while others did.',
  why: 'An artifact that the build should have made goes unchecked.',
  example: 'No archive matches "*.whl".',
  fix: 'Check that the build wrote the file, or correct the pattern.',
};

/** An item of the config's `ignore`, after a run. */
export interface IgnoreUse {
  rule: string;
  until?: string;
  isExpired: boolean;
  isUsed: boolean;
  details: FaultDetails;
}

export function reportIdleIgnore({ rule, until, isExpired, isUsed, details }: IgnoreUse, log: FaultSink): void {
  if (isExpired) log.report(configExpiredIgnore, `The ignore for ${rule} ended on ${until}.`, details);
  else if (!isUsed) log.report(configUnusedIgnore, `The ignore for ${rule} matched nothing.`, details);
}

export function reportUnmatchedPattern(pattern: string, location: Location, log: FaultSink): void {
  // A plain string, since a shard's report carries this fault as JSON.
  log.report(configUnmatchedPaths, String(msg`No archive matches ${quote(pattern)}.`), {
    ...location,
    subject: pattern,
  });
}
