import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Severity } from '../../src/faults/taxonomy.js';
import type { ArtifactReport, Report } from '../../src/report/report.js';
import { groupBy } from '../../src/util/collections.js';
import { compareBytes } from '../../src/util/strings.js';
import { CLI, cacheFolder, markdownTable, ROOT } from '../tools.js';

/** Rules that only say what a registry page lacks. They are counted, and not listed one by one. */
const PAPERWORK = /\/(?:no-readme|no-license|incomplete-metadata)$/;
/** So many paths fit on any command line. */
const BATCH = 500;

export function check(files: readonly string[], flags: readonly string[] = []): ArtifactReport[] {
  const cwd = cacheFolder('survey');
  const artifacts: ArtifactReport[] = [];
  for (let start = 0; start < files.length; start += BATCH) {
    const args = [CLI, 'check', '--format', 'json', ...flags, ...files.slice(start, start + BATCH)];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
    if (stdout === '') {
      console.error(stderr);
      continue;
    }
    artifacts.push(...(JSON.parse(stdout) as Report).artifacts);
  }
  // These are unrelated packages, not one release.
  return artifacts.map((artifact) => ({
    ...artifact,
    findings: artifact.findings.filter(({ rule }) => !rule.startsWith('release/')),
  }));
}

/** The lines of a list in this folder, each as its words. */
export function rowsIn(name: string): string[][] {
  const lines = readFileSync(join(ROOT, 'scripts/survey', name), 'utf8').split('\n');
  return lines.filter((line) => /^[^#]/.test(line)).map((line) => line.trim().split(/\s+/));
}

function having(artifacts: readonly ArtifactReport[], severity: Severity): ArtifactReport[] {
  return artifacts.filter(({ findings }) => findings.some((finding) => finding.severity === severity));
}

function printFindings(artifacts: readonly ArtifactReport[], severity: Severity): void {
  const lines = artifacts.flatMap(({ path, findings }) => {
    const byRule = groupBy(
      findings.filter((finding) => finding.severity === severity),
      ({ rule }) => rule,
    );
    return [...byRule].map(([rule, [first]]) => ({
      rule,
      text: `${basename(path)} ${first?.entry ?? ''}: ${first?.message}`,
    }));
  });
  for (const [rule, found] of [...groupBy(lines, (line) => line.rule)].sort(([a], [b]) => compareBytes(a, b))) {
    console.log(`\n${severity} ${rule}: ${found.length}`);
    for (const { text } of PAPERWORK.test(rule) ? [] : found) console.log(`  ${text}`);
  }
}

/** Checks sets of packages that are taken to be sound, and prints every error and warning. */
export function printSets(sets: Record<string, readonly string[]>): void {
  const checked = Object.entries(sets).map(([name, files]) => ({ name, artifacts: check(files) }));
  for (const severity of ['error', 'warning'] as const)
    printFindings(
      checked.flatMap(({ artifacts }) => artifacts),
      severity,
    );
  const rows = checked.map(({ name, artifacts }) => [
    name,
    artifacts.length,
    having(artifacts, 'error').length,
    having(artifacts, 'warning').length,
  ]);
  console.log(`\n${markdownTable(['set', 'packages', 'with an error', 'with a warning'], rows)}`);
}

/** The rules behind the errors and warnings of some artifacts, for a cell of a table. */
export function gravestRules(artifacts: readonly ArtifactReport[]): string {
  const findings = artifacts.flatMap((artifact) => artifact.findings).filter(({ severity }) => severity !== 'note');
  return [...new Set(findings.map(({ severity, rule }) => `${severity} ${rule}`))].join(', ');
}
