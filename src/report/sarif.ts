import type { RuleInfo } from '../faults/rule-info.js';
import { CLASSES, type ErrorClass, worstFirst } from '../faults/taxonomy.js';
import { VERSION } from '../system/version.js';
import { toJson, visible } from '../text/escape.js';
import { formatCount } from '../text/units.js';
import { withUniqueFingerprints } from './fingerprints.js';
import type { LinkOptions } from './links.js';
import { ruleUrl } from './links.js';
import {
  DEFAULT_CATEGORY,
  findingsOf,
  fromRepositoryTop,
  locationOf,
  type PlacedFinding,
  type Report,
} from './report.js';
import { oneLine } from './wording.js';

export interface SarifOptions extends LinkOptions {
  /** Keeps the uploads of different jobs apart. */
  category?: string;
}

/** GitHub keeps this many results of a run, and rejects a file with five times as many. */
const MAX_RESULTS = 5000;
const SECURITY_SEVERITY: Partial<Record<ErrorClass, string>> = { path_traversal: '8.1' };
const SECRET_RULE = /^hygiene\/(private-key|token|url-password|credentials-file|env-secret)$/;

/** GitHub rates an alert by its rule's security severity, whatever the result's own level, so a lowered rule has none. */
function describeRule(rule: RuleInfo, isLowered: boolean, options: LinkOptions): object {
  const level = rule.level === 'off' ? 'note' : rule.level;
  const rating = SECRET_RULE.test(rule.id) ? '9.1' : SECURITY_SEVERITY[rule.class];
  const securitySeverity = isLowered ? undefined : rating;
  return {
    id: rule.id,
    name: rule.id.replace(/(?:^|[/-])(.)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: rule.summary },
    fullDescription: { text: `${rule.summary} Class ${rule.class}: ${CLASSES[rule.class]}.` },
    help: {
      text: `${rule.summary}\nFix: ${rule.fix}\nClass: ${rule.class}`,
      markdown: `${rule.summary}\n\n**Fix:** ${rule.fix}\n\nClass \`${rule.class}\`: ${CLASSES[rule.class]}.`,
    },
    helpUri: ruleUrl(rule.id, options),
    defaultConfiguration: { level },
    properties: {
      tags: securitySeverity ? [rule.class, 'security'] : [rule.class],
      precision: 'very-high',
      'problem.severity': level === 'note' ? 'recommendation' : level,
      'security-severity': securitySeverity,
    },
  };
}

function describeResult(
  placed: PlacedFinding & { occurrence: number },
  ruleIndex: number | undefined,
  report: Report,
): object {
  const { finding, artifact, occurrence } = placed;
  const { path, line = 1 } = locationOf(placed, report);
  const uri = Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
  return {
    ruleId: finding.rule,
    ruleIndex,
    level: finding.severity,
    // In a SARIF message, square brackets make a link, and braces a placeholder.
    message: {
      text: visible(`${oneLine(placed)} Fix: ${finding.hint}`)
        .replace(/[\\[\]]/g, '\\$&')
        .replace(/[{}]/g, '$&$&'),
    },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri },
          region: { startLine: line, startColumn: 1, endLine: line, endColumn: 2 },
        },
      },
    ],
    partialFingerprints: { primaryLocationLineHash: `${finding.fingerprint}:${occurrence}` },
    properties: { class: finding.class, artifact: artifact?.path, entry: finding.entry },
  };
}

/** Says how many findings the SARIF report leaves out, if any. */
export function sarifCutNotice(report: Report): string | undefined {
  const total = findingsOf(report).length;
  if (total <= MAX_RESULTS) return undefined;
  return `The SARIF report holds the worst ${formatCount(MAX_RESULTS)} of ${formatCount(total)} findings; the JSON report has them all.`;
}

export function renderSarif(given: Report, catalog: readonly RuleInfo[], options: SarifOptions = {}): string {
  const report = fromRepositoryTop(given);
  const category = options.category ?? report.category ?? DEFAULT_CATEGORY;
  const notice = sarifCutNotice(report);
  const findings = withUniqueFingerprints(report)
    .sort((a, b) => worstFirst(a.finding, b.finding))
    .slice(0, MAX_RESULTS);
  const used = new Set(findings.map(({ finding }) => finding.rule));
  // GitHub wants a rule table on a clean run too.
  const rules = catalog.filter(({ id }) => used.has(id) || id.startsWith('archive/'));
  const indexes = new Map(rules.map(({ id }, index) => [id, index]));
  const failing = new Set(findings.flatMap(({ finding }) => (finding.severity === 'error' ? finding.rule : [])));
  const described = rules.map((rule) => describeRule(rule, used.has(rule.id) && !failing.has(rule.id), options));
  const run = {
    tool: { driver: { name: 'packgate', version: VERSION, semanticVersion: VERSION, rules: described } },
    invocations: notice && [
      { executionSuccessful: true, toolExecutionNotifications: [{ level: 'warning', message: { text: notice } }] },
    ],
    automationDetails: { id: category.endsWith('/') ? category : `${category}/` },
    results: findings.map((placed) => describeResult(placed, indexes.get(placed.finding.rule), report)),
  };
  return toJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}
