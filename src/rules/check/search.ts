import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { archiveExtensionOf } from '../../package/paths.js';
import { quoteSome } from '../../text/message.js';
import { plural } from '../../text/units.js';
import { groupBy } from '../../util/collections.js';

// Messages here are plain strings, since a shard's report carries these faults as JSON.

export const checkTrackedArchives: RuleInfo = {
  id: 'check/tracked-archives',
  class: 'schema_error',
  level: 'note',
  summary: 'A search set aside archives that git tracks.',
  why: 'They are test data or old releases, and not what this build made.',
  example: 'Git tracks 1 archive, which was not checked: "old.tar".',
  fix: 'To check them, name them or their folder.',
};

export const checkNothingBuilt: RuleInfo = {
  id: 'check/nothing-built',
  class: 'schema_error',
  level: 'warning',
  summary: 'A search found only archives that git tracks, and checked those.',
  why: 'What this commit would release has not been checked.',
  example: 'Nothing was built, so 1 archive that git tracks was checked.',
  fix: 'Build first, or use `--pack`. If committed archives are what you release, name their folder.',
};

export const checkUnsupportedPackage: RuleInfo = {
  id: 'check/unsupported-package',
  class: 'unsupported_version',
  level: 'note',
  summary: 'A search met a package of a kind that packgate does not read.',
  why: 'A pass says nothing about that file.',
  example: '"demo.snap" was not checked: packgate does not read .snap files.',
  fix: "Check it with its format's own tools.",
};

export function reportTracked(paths: readonly string[], log: FaultSink): void {
  const verb = paths.length === 1 ? 'was' : 'were';
  log.report(
    checkTrackedArchives,
    `Git tracks ${plural(paths.length, 'archive')}, which ${verb} not checked: ${quoteSome(paths)}.`,
  );
}

export function reportNothingBuilt(count: number, log: FaultSink): void {
  const verb = count === 1 ? 'was' : 'were';
  log.report(checkNothingBuilt, `Nothing was built, so ${plural(count, 'archive')} that git tracks ${verb} checked.`);
}

export function reportUnsupported(paths: readonly string[], log: FaultSink): void {
  for (const [extension, group] of groupBy(paths, (path) => archiveExtensionOf(path).toLowerCase())) {
    const verb = group.length === 1 ? 'was' : 'were';
    const message = `${quoteSome(group, 10)} ${verb} not checked: packgate does not read ${extension} files.`;
    log.report(checkUnsupportedPackage, message, { subject: extension });
  }
}
