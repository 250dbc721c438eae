import { posix } from 'node:path';
import type { Policy } from '../config/policy.js';
import { FindingLog } from '../engine/finding-log.js';
import { byImportance } from '../engine/findings.js';
import { THE_RUN } from '../engine/fingerprints.js';
import type { PolicyLevels } from '../engine/levels.js';
import { type Suppressions, Suppressor } from '../engine/suppress.js';
import { type Fault, faultOf } from '../faults/fault.js';
import { mergeLevels } from '../faults/levels.js';
import { verdictOf } from '../faults/taxonomy.js';
import { BUILT_IN } from '../formats/index.js';
import { type Finding, type Report, tallyOf, withPathsMoved, withSourceMoved } from '../report/report.js';
import { internalError } from '../rules/check/unchecked.js';
import { reportIdleIgnore } from '../rules/config/idle-settings.js';
import { COMMON_RULES } from '../rules/index.js';
import { reportMissingPackage } from '../rules/release/tagged-package.js';
import type { Rule, RunArtifact } from '../rules/rule.js';
import { versionlessPath } from '../text/versionless.js';
import type { ArtifactResult } from './artifact.js';
import { baselineItems } from './baseline.js';
import type { Job } from './job.js';

/** What the end of a run needs besides the artifacts. A shard's report carries it, so that `merge` needs no checkout. */
export interface RunContext {
  policy: PolicyLevels & Pick<Policy, 'file' | 'failOn'>;
  expectVersion?: string;
  /** What the report says about itself. */
  labels?: Pick<Report, 'category' | 'in_repository' | 'base'>;
  suppressions: Suppressions;
  /** About the run and its config, not about one artifact. */
  faults: Fault[];
  /** The artifacts of the base. Those that turn out to be no artifact's earlier version are reported as gone. */
  removedArtifacts?: string[];
  /** The working folder as seen from where the report's paths count. */
  pathPrefix?: string;
  /** Only one artifact was asked for, so an ignore that matched nothing may be meant for another. */
  isPartial?: boolean;
}

export function contextOf({ policy, suppressions, overrides }: Job, faults: readonly Fault[] = []): RunContext {
  const { uploadRules, file, failOn } = policy;
  const rules = mergeLevels(policy.rules, overrides.rules);
  return { policy: { rules, uploadRules, file, failOn }, suppressions, faults: [...policy.faults, ...faults] };
}

/** The rules across artifacts: the common ones, and those of each ecosystem in the run. */
async function loadRunRules(results: readonly ArtifactResult[]): Promise<Set<Rule>> {
  const ecosystems = new Set(results.map(({ report }) => report.identity?.ecosystem));
  const profiles = BUILT_IN.filter(({ ecosystem }) => ecosystem !== undefined && ecosystems.has(ecosystem));
  const sets = await Promise.all(profiles.map((profile) => profile.loadRules()));
  return new Set([COMMON_RULES, ...sets.flat()].flatMap(({ rules }) => rules).filter(({ checkRun }) => checkRun));
}

function withFaults(
  result: ArtifactResult,
  faults: readonly Fault[],
  { policy, suppressions }: RunContext,
): ArtifactResult {
  const { report, subject } = result;
  const log = new FindingLog(
    { ...policy, rules: subject.rules ?? policy.rules },
    subject,
    new Suppressor(suppressions, { path: report.path, root: '' }),
  );
  for (const fault of faults) log.add(fault);
  const { kept, ignored, baselined, usedIgnores } = log.finish(subject);
  const findings = [...report.findings, ...kept.map(({ finding }) => finding)].sort(byImportance);
  return {
    ...result,
    report: {
      ...report,
      findings,
      verdict: verdictOf(findings),
      ignored: report.ignored + ignored,
      baselined: report.baselined + baselined.length,
    },
    usedIgnores: [...result.usedIgnores, ...usedIgnores],
    recorded: result.recorded && [...result.recorded, ...baselineItems(baselined, subject)],
  };
}

/** Adds the findings that only the artifacts together reveal. */
export async function checkAcrossArtifacts(
  results: readonly ArtifactResult[],
  context: RunContext,
): Promise<ArtifactResult[]> {
  const faults = new Map<RunArtifact, Fault[]>(results.map((result) => [result, []]));
  for (const rule of await loadRunRules(results)) {
    try {
      rule.checkRun?.(results, (artifact, message, details) =>
        faults.get(artifact)?.push(faultOf(rule, message, details)),
      );
    } catch (problem) {
      context.faults.push(internalError(`the rule ${rule.id}`, problem));
    }
  }
  return results.map((result) => withFaults(result, faults.get(result) ?? [], context));
}

function findingsOfRun(
  results: readonly ArtifactResult[],
  { policy, suppressions, faults, isPartial, expectVersion }: RunContext,
): Finding[] {
  const log = new FindingLog(policy, {}, new Suppressor(suppressions));
  for (const fault of faults) log.add(fault);
  if (expectVersion !== undefined)
    reportMissingPackage(
      expectVersion,
      results.map(({ report }) => report),
      log,
    );
  const own = log.finish(THE_RUN);

  const used = new Set([own, ...results].flatMap(({ usedIgnores }) => usedIgnores));
  const ignoreLog = new FindingLog(policy);
  for (const [position, ignore] of isPartial ? [] : suppressions.ignore.entries()) {
    if (ignore.isInherited) continue;
    const details = {
      file: policy.file,
      line: ignore.line,
      subject: `${ignore.rule} ${ignore.entry}${ignore.field ?? ''}`,
    };
    reportIdleIgnore({ ...ignore, isUsed: used.has(position), details }, ignoreLog);
  }
  return [...own.kept, ...ignoreLog.finish(THE_RUN).kept].map(({ finding }) => finding).sort(byImportance);
}

/** An older version of an artifact that was paired is not gone. */
function withoutSuccessor(earlier: readonly string[], results: readonly ArtifactResult[]): string[] {
  const paired = new Set(results.flatMap(({ basePath }) => (basePath === undefined ? [] : versionlessPath(basePath))));
  return earlier.filter((path) => !paired.has(versionlessPath(path)));
}

export function assembleReport(
  results: readonly ArtifactResult[],
  ownFindings: Finding[],
  { pathPrefix = '.', removedArtifacts, policy, labels }: Partial<RunContext>,
): Report {
  const addPrefix = (path: string): string => (pathPrefix === '.' ? path : posix.join(pathPrefix, path));
  const artifacts = results.map(({ report }) => withPathsMoved(report, addPrefix));
  const findings = ownFindings.map((finding) => withSourceMoved(finding, addPrefix));
  return {
    schema_version: 1,
    ...tallyOf(artifacts, findings),
    ...labels,
    ...(policy?.failOn && { fail_on: policy.failOn }),
    ...(policy?.file !== undefined && { config: addPrefix(policy.file) }),
    artifacts,
    findings,
    ...(removedArtifacts && { removed_artifacts: withoutSuccessor(removedArtifacts, results) }),
  };
}

/** The report of a whole run, and so its verdict. Every operation that has one gets it here. */
export function finishRun(results: readonly ArtifactResult[], context: RunContext): Report {
  return assembleReport(results, findingsOfRun(results, context), context);
}
