import { posix } from 'node:path';
import { flag } from '../config/rules.js';
import { type ArtifactReport, countOf, type Finding, findingsOf, type Report } from '../model/report.js';
import type { Fault, FaultLog } from '../model/rule.js';
import { verdictOf } from '../model/taxonomy.js';
import { groupBy, sumOf } from '../model/values.js';
import { BUILT_IN } from '../profiles/index.js';
import { checkRelease, type RunFault } from '../rules/release.js';
import type { Outcome } from './artifact.js';
import { byImportance, weigh } from './findings.js';
import type { Adjustments } from './levels.js';
import { type Sieve, sift } from './sift.js';

/** What the end of a run needs besides the artifacts. A shard's report carries it, so that `merge` needs no checkout. */
export interface RunContext {
  policy: Adjustments & { file?: string };
  sieve: Sieve;
  faults: Fault[];
  removedArtifacts?: string[];
  /** The working folder as seen from where the report's paths count. */
  pathPrefix?: string;
}

async function checkAcross(outcomes: readonly Outcome[]): Promise<RunFault<Outcome>[]> {
  const faults = checkRelease(outcomes);
  const ecosystems = new Set(
    outcomes.flatMap(({ report }) => (report.identity?.needs ? [report.identity.ecosystem] : [])),
  );
  for (const profile of BUILT_IN.filter(({ id }) => ecosystems.has(id)))
    faults.push(...((await profile.judge?.())?.run?.(outcomes) ?? []));
  return faults;
}

async function addFaults(outcome: Outcome, faults: Fault[], { policy, sieve }: RunContext): Promise<Outcome> {
  const { report, subject } = outcome;
  const { kept, ignored, baselined, usedIgnores } = await sift(weigh(faults, subject, policy), sieve, {
    path: report.path,
    root: '',
  });
  const findings = [...report.findings, ...kept.map(({ finding }) => finding)].sort(byImportance);
  return {
    ...outcome,
    report: {
      ...report,
      findings,
      verdict: verdictOf(findings),
      ignored: report.ignored + ignored,
      baselined: report.baselined + baselined.length,
    },
    usedIgnores: [...outcome.usedIgnores, ...usedIgnores],
    recorded: outcome.recorded && [
      ...outcome.recorded,
      ...(await import('./baseline.js')).baselineItems(baselined, subject),
    ],
  };
}

/** Adds the findings that only the artifacts together reveal. */
export async function judgeTogether(outcomes: readonly Outcome[], context: RunContext): Promise<Outcome[]> {
  const faults = groupBy(await checkAcross(outcomes), ([{ report }]) => report.path);
  const judged: Outcome[] = [];
  for (const outcome of outcomes) {
    const own = faults.get(outcome.report.path);
    judged.push(
      own
        ? await addFaults(
            outcome,
            own.map(([, fault]) => fault),
            context,
          )
        : outcome,
    );
  }
  return judged;
}

export async function runFindings(
  outcomes: readonly Outcome[],
  { policy, sieve, faults }: RunContext,
): Promise<Finding[]> {
  const own = await sift(weigh(faults, { key: '' }, policy), sieve);
  const used = new Set([...own.usedIgnores, ...outcomes.flatMap(({ usedIgnores }) => usedIgnores)]);
  const log: FaultLog = { faults: [] };
  sieve.ignore.forEach(({ rule, entry, line, until, isExpired }, index) => {
    const where = { file: policy.file, line, subject: `${rule} ${entry}` };
    if (isExpired) flag(log, 'config/expired-ignore', `The ignore for ${rule} ended on ${until}.`, where);
    else if (!used.has(index)) flag(log, 'config/unused-ignore', `The ignore for ${rule} matched nothing.`, where);
  });
  return [...own.kept, ...weigh(log.faults, { key: '' }, policy)].map(({ finding }) => finding).sort(byImportance);
}

export function assemble(
  outcomes: readonly Outcome[],
  ownFindings: Finding[],
  { pathPrefix = '.', removedArtifacts }: Partial<RunContext>,
): Report {
  const place = (path: string): string => (pathPrefix === '.' ? path : posix.join(pathPrefix, path));
  const placeSource = (finding: Finding): Finding =>
    finding.source ? { ...finding, source: { ...finding.source, path: place(finding.source.path) } } : finding;
  const artifacts = outcomes.map(
    ({ report }): ArtifactReport => ({
      ...report,
      path: place(report.path),
      findings: report.findings.map(placeSource),
    }),
  );
  const findings = ownFindings.map(placeSource);
  const all = findingsOf({ artifacts, findings }).map(({ finding }) => finding);
  const counts = {
    errors: countOf(all, 'error'),
    warnings: countOf(all, 'warning'),
    notes: countOf(all, 'note'),
    ignored: sumOf(artifacts, ({ ignored }) => ignored),
    baselined: sumOf(artifacts, ({ baselined }) => baselined),
  };
  return {
    schema_version: 1,
    verdict: verdictOf(all),
    counts,
    artifacts,
    findings,
    ...(removedArtifacts && { removed_artifacts: removedArtifacts }),
  };
}
