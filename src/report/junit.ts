import type { FailOn } from '../faults/taxonomy.js';
import { sumOf } from '../util/collections.js';
import { xmlText } from './markup.js';
import {
  type ArtifactReport,
  type Finding,
  fromRepositoryTop,
  gateOf,
  isFailure,
  locationOf,
  type Report,
} from './report.js';
import { joinLines } from './terminal.js';
import { entryPlace, oneLine } from './wording.js';

export interface JunitOptions {
  /** Which findings count as failed tests. Defaults to errors. */
  failOn?: FailOn;
}

interface Suite {
  tests: number;
  failures: number;
  lines: string[];
}

function tag(name: string, attributes: Record<string, string | number>, close: string = '>'): string {
  return `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${xmlText(String(value))}"`)
    .join('')}${close}`;
}

function suiteOf(
  report: Report,
  name: string,
  findings: readonly Finding[],
  failOn: FailOn,
  artifact?: ArtifactReport,
): Suite {
  const fails = (finding: Finding): boolean => isFailure(finding, failOn);
  const seen = new Map<string, number>();
  const cases = findings.map((finding) => {
    // GitLab drops a test whose name it has seen.
    const title = `${finding.class} ${finding.rule} ${entryPlace(finding) ?? ''}`.trim();
    const occurrence = (seen.get(title) ?? 0) + 1;
    seen.set(title, occurrence);
    const text = xmlText(`${finding.severity} ${oneLine({ finding, artifact })} Fix: ${finding.hint}`);
    const body = fails(finding)
      ? `${tag('failure', { type: finding.class, message: finding.message })}${text}</failure>`
      : `<system-out>${text}</system-out>`;
    const attributes = {
      classname: name,
      name: occurrence > 1 ? `${title} (${occurrence})` : title,
      file: locationOf({ finding, artifact }, report).path,
      time: 0,
    };
    return `    ${tag('testcase', attributes)}${body}</testcase>`;
  });
  if (cases.length === 0)
    cases.push(
      `    ${tag('testcase', { classname: name, name: `conforms to ${artifact?.profile}`, file: name, time: 0 }, '/>')}`,
    );
  const counts = { tests: cases.length, failures: findings.filter(fails).length };
  return {
    ...counts,
    lines: [`  ${tag('testsuite', { name, ...counts, errors: 0, time: 0 })}`, ...cases, '  </testsuite>'],
  };
}

export function renderJunit(given: Report, options: JunitOptions = {}): string {
  const report = fromRepositoryTop(given);
  const failOn = gateOf(report, options.failOn);
  const suites = report.artifacts.map((artifact) =>
    suiteOf(report, artifact.path, artifact.findings, failOn, artifact),
  );
  if (report.findings.length > 0) suites.push(suiteOf(report, 'packgate configuration', report.findings, failOn));
  const totals = {
    name: 'packgate',
    tests: sumOf(suites, ({ tests }) => tests),
    failures: sumOf(suites, ({ failures }) => failures),
    errors: 0,
  };
  return joinLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    tag('testsuites', totals),
    ...suites.flatMap(({ lines }) => lines),
    '</testsuites>',
  ]);
}
