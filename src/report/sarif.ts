import type { RuleInfo } from '../faults/rule-info.js';
import { CLASSES, type ErrorClass, worstFirst } from '../faults/taxonomy.js';
import { VERSION } from '../system/version.js';
import { toJson, visible } from '../text/escape.js';
import { withUniqueFingerprints } from './fingerprints.js';
import { locationOf, type PlacedFinding, type Report } from './report.js';
import { oneLine } from './wording.js';

export interface SarifOptions {
  /** Keeps the uploads of different jobs apart. */
  category?: string;
}

/** GitHub keeps this many results of a run, and rejects a file with five times as many. */
const MAX_RESULTS = 5000;
const SECURITY_SEVERITY: Partial<Record<ErrorClass, string>> = { path_traversal: '8.1' };
const SECRET_RULE = /^hygiene\/(private-key|token|url-password|credentials-file|env-secret)$/;

function describeRule(rule: RuleInfo): object {
  const level = rule.level === 'off' ? 'note' : rule.level;
  const securitySeverity = SECRET_RULE.test(rule.id) ? '9.1' : SECURITY_SEVERITY[rule.class];
  return {
    id: rule.id,
    name: rule.id.replace(/(?:^|[/-])(.)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: rule.summary },
    fullDescription: { text: `${rule.summary} Class ${rule.class}: ${CLASSES[rule.class]}.` },
    help: {
      text: `${rule.summary}\nFix: ${rule.fix}\nClass: ${rule.class}`,
      markdown: `${rule.summary}\n\n**Fix:** ${rule.fix}\n\nClass \`${rule.class}\`: ${CLASSES[rule.class]}.`,
    },
    defaultConfiguration: { level },
    properties: {
      tags: securitySeverity ? [rule.class, 'security'] : [rule.class],
      precision: 'very-high',
      'problem.severity': level === 'note' ? 'recommendation' : level,
      'security-severity': securitySeverity,
    },
  };
}

function describeResult(placed: PlacedFinding & { occurrence: number }, ruleIndex: number | undefined): object {
  const { finding, artifact, occurrence } = placed;
  const { path, line = 1 } = locationOf(placed);
  const uri = Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
  return {
    ruleId: finding.rule,
    ruleIndex,
    level: finding.severity,
    // In a SARIF message, square brackets make a link.
    message: { text: visible(`${oneLine(placed)} Fix: ${finding.hint}`).replace(/[\\[\]]/g, '\\$&') },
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

export function renderSarif(
  report: Report,
  catalog: readonly RuleInfo[],
  { category = 'packgate' }: SarifOptions = {},
): string {
  const findings = withUniqueFingerprints(report)
    .sort((a, b) => worstFirst(a.finding, b.finding))
    .slice(0, MAX_RESULTS);
  const used = new Set(findings.map(({ finding }) => finding.rule));
  // GitHub wants a rule table on a clean run too.
  const rules = catalog.filter(({ id }) => used.has(id) || id.startsWith('archive/'));
  const indexes = new Map(rules.map(({ id }, index) => [id, index]));
  const run = {
    tool: { driver: { name: 'packgate', version: VERSION, semanticVersion: VERSION, rules: rules.map(describeRule) } },
    automationDetails: { id: category.endsWith('/') ? category : `${category}/` },
    results: findings.map((placed) => describeResult(placed, indexes.get(placed.finding.rule))),
  };
  return toJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}
