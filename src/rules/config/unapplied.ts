import type { Fault, FaultDetails, Location } from '../../faults/fault.js';
import { faultOf } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';

// Messages here are plain strings, since a shard's report carries these faults as JSON.

export const configUnreadFile: RuleInfo = {
  id: 'config/unread-file',
  class: 'schema_error',
  level: 'warning',
  summary: 'A file is named like a config, but is not the one that is read.',
  why: 'Its settings do not apply, though its author thinks that they do.',
  example: 'packgate.toml is not read: a config is named packgate.yml.',
  fix: 'Move its settings to packgate.yml, or remove it.',
};

export const configHiddenProfile: RuleInfo = {
  id: 'config/hidden-profile',
  class: 'schema_error',
  level: 'warning',
  summary: 'A profile has the id of a built-in one, and no `extends`.',
  why: "It takes the built-in profile's place, so that format's own checks do not run.",
  example: 'The profile npm replaces the built-in one, whose checks then do not run.',
  fix: 'Give it its own id under `extends` to keep those checks, or `extends: archive` to do without them.',
};

export const configNoBase: RuleInfo = {
  id: 'config/no-base',
  class: 'schema_error',
  level: 'note',
  summary: '`max_growth` is set, but the run has no base. When a flag or an input sets it, this is a warning.',
  why: 'Growth is measured against earlier artifacts, so the cap did not apply.',
  example: 'max_growth was not applied: the run has no base to compare with.',
  fix: 'Name the earlier artifacts with `--base`. The Action has a base on a pull request, once a push to its base branch has saved one.',
};

/** `used` is the config that is read in its place. */
export function unreadConfig(file: string, used: string | undefined): Fault {
  const cause = used === undefined ? 'a config is named packgate.yml' : `the config is ${used}`;
  return faultOf(configUnreadFile, `${file} is not read: ${cause}.`, { file, subject: file });
}

export function hiddenProfile(id: string, location: Location): Fault {
  const message = `The profile ${id} replaces the built-in one, whose checks then do not run.`;
  return faultOf(configHiddenProfile, message, { ...location, subject: id });
}

export function missingBase(details: FaultDetails): Fault {
  return faultOf(configNoBase, 'max_growth was not applied: the run has no base to compare with.', details);
}
