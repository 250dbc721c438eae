import type { Severity } from '../faults/taxonomy.js';
import { toJson, visible } from '../text/escape.js';
import { withUniqueFingerprints } from './fingerprints.js';
import { fromRepositoryTop, locationOf, type Report } from './report.js';
import { oneLine } from './wording.js';

const SEVERITY: Record<Severity, string> = { error: 'critical', warning: 'minor', note: 'info' };

/** A GitLab Code Quality report. */
export function renderGitlab(given: Report): string {
  const report = fromRepositoryTop(given);
  const issues = withUniqueFingerprints(report).map((placed) => {
    const { finding, occurrence } = placed;
    const { path, line = 1 } = locationOf(placed, report);
    return {
      description: visible(`${oneLine(placed)} Fix: ${finding.hint}`),
      check_name: finding.rule,
      fingerprint: `${finding.fingerprint}-${occurrence}`,
      severity: SEVERITY[finding.severity],
      location: { path, lines: { begin: line } },
    };
  });
  return toJson(issues);
}
