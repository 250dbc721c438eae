import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { baseName } from '../../package/paths.js';
import { isTagFor, parseTag } from '../../package/tags.js';
import type { ArtifactReport } from '../../report/report.js';
import { msg, quote, quoteSome } from '../../text/message.js';

export const releaseNoSuchPackage: RuleInfo = {
  id: 'release/no-such-package',
  class: 'schema_error',
  level: 'error',
  summary: '`expect-version` names a package, and the run has none of that name.',
  why: 'The version would be compared with nothing, so a wrong tag would pass.',
  example: 'The tag is for "other", but the run holds only "demo".',
  fix: 'Build that package. If the start of the tag is no package name, pass the version alone.',
};

export function reportMissingPackage(
  expectedVersion: string,
  artifacts: readonly ArtifactReport[],
  log: FaultSink,
): void {
  const tag = parseTag(expectedVersion);
  if (artifacts.some(({ identity, path }) => isTagFor(tag, identity?.name, baseName(path)))) return;
  const names = new Set(artifacts.map(({ identity, path }) => identity?.name ?? baseName(path)));
  log.report(
    releaseNoSuchPackage,
    msg`The tag is for ${quote(tag.name)}, but the run holds only ${quoteSome([...names], 5)}.`,
  );
}
