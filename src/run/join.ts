import { canonicalJson } from '../documents/canonical.js';
import { byImportance } from '../engine/findings.js';
import { verdictOf } from '../faults/taxonomy.js';
import type { Report } from '../report/report.js';
import { fromRepositoryTop, tallyOf } from '../report/report.js';
import { withoutRepeats } from '../util/collections.js';
import { compareBytes } from '../util/strings.js';

/** What all reports agree on. */
function shared<Value>(values: readonly Value[]): Value | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

/**
 * Joins the whole reports of several jobs, such as the legs of a matrix. Verdicts are worked out again from the
 * findings, since a report may come from a fork.
 */
export function joinReports(given: readonly Report[]): Report {
  const isOneLayout = shared(given.map(({ in_repository = {} }) => canonicalJson(in_repository))) !== undefined;
  const reports = isOneLayout ? given : given.map(fromRepositoryTop);
  const isOneCategory = new Set(reports.map(({ category }) => category)).size === 1;

  const all = reports.flatMap(({ artifacts, category }) =>
    artifacts.map((artifact) => ({
      ...artifact,
      verdict: verdictOf(artifact.findings),
      ...(!isOneCategory && category && { category: category.replace(/^packgate\//, '') }),
    })),
  );
  // Legs often build the same file, such as an sdist.
  const artifacts = withoutRepeats(all, ({ path, sha256, findings }) => canonicalJson([path, sha256, findings]));
  artifacts.sort((a, b) => compareBytes(a.path, b.path) || compareBytes(a.category ?? '', b.category ?? ''));
  const findings = withoutRepeats(
    reports.flatMap((report) => report.findings),
    canonicalJson,
  ).sort(byImportance);

  const removed = reports.flatMap((report) => report.removed_artifacts ?? []);
  const gates = reports.map(({ fail_on }) => fail_on);
  const optional = {
    config: shared(reports.map(({ config }) => config)),
    category: shared(reports.map(({ category }) => category)),
    fail_on: gates.includes('warning') ? ('warning' as const) : shared(gates),
    in_repository: reports[0]?.in_repository,
    base: shared(reports.map(({ base = {} }) => canonicalJson(base))) && reports[0]?.base,
    removed_artifacts: reports.some((report) => report.removed_artifacts) ? [...new Set(removed)] : undefined,
  };
  const present = Object.entries(optional).filter(([, value]) => value !== undefined);
  return { schema_version: 1, ...tallyOf(artifacts, findings), ...Object.fromEntries(present), artifacts, findings };
}
