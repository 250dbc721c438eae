import { lstatSync } from 'node:fs';
import { posix } from 'node:path';
import { unreadable } from '../archive/read.js';
import { Source } from '../archive/source.js';
import type { Policy } from '../config/policy.js';
import { codeOf } from '../model/errors.js';
import type { ArtifactReport, Identity } from '../model/report.js';
import type { Fault } from '../model/rule.js';
import { verdictOf } from '../model/taxonomy.js';
import { redact } from '../model/text.js';
import { sumOf } from '../model/values.js';
import { versionless } from '../model/versionless.js';
import { candidatesFor } from '../profiles/index.js';
import { SHA256 } from '../rules/probes.js';
import { type Claim, checkExpectedVersion, type ReleaseKey, releaseKeyOf } from '../rules/release.js';
import type { BaselineItem } from './baseline.js';
import { type Examination, examine } from './examine.js';
import { fold, type Subject, type Weighed, weigh } from './findings.js';
import type { ScanOptions } from './scan.js';
import { type Sieve, sift } from './sift.js';
import type { Target } from './targets.js';

/** What all artifacts of a run share. Plain data, so that it can be sent to a thread. */
export interface Job {
  cwd: string;
  policy: Policy;
  sieve: Sieve;
  expectVersion?: string;
  hasBase?: boolean;
  /** The top of the git work tree, when findings should be traced to tracked files. */
  repository?: string;
}

/** An artifact's report, with what the end of the run needs to know. */
export interface Outcome {
  report: ArtifactReport;
  subject: Subject;
  release?: ReleaseKey;
  usedIgnores: number[];
  /** While a baseline is being written: what goes into it. */
  recorded?: BaselineItem[];
}

export type ReadOptions = Omit<ScanOptions, 'fileName'>;

function identityOf({ ecosystem, name, version, variant, needs }: Claim): Identity {
  return {
    ecosystem,
    name: redact(name),
    version: redact(version),
    ...(variant && { variant }),
    ...(needs && { needs }),
  };
}

function subjectOf(path: string, { profile, description }: Examination): Subject {
  const version = description.identity?.version;
  const { levels, hygiene, errorClasses } = profile;
  return {
    key: posix.join(posix.dirname(path), versionless(posix.basename(path), version)),
    version,
    levels,
    hygiene,
    errorClasses,
  };
}

function withFindings(
  report: Omit<ArtifactReport, 'verdict' | 'findings'>,
  weighed: readonly Weighed[],
): ArtifactReport {
  const findings = weighed.map(({ finding }) => finding);
  const { path, profile, size, sha256, ...rest } = report;
  return { path, profile, size, sha256, verdict: verdictOf(findings), ...rest, findings };
}

function unopened(target: Target, job: Job, problem: unknown): Outcome {
  const subject = { key: target.path };
  const profile = target.profile ?? candidatesFor(target.fileName).at(-1)?.id ?? '';
  const report = {
    path: target.path,
    profile,
    size: target.size,
    sha256: '',
    entries: 0,
    unpacked_size: 0,
    ignored: 0,
    baselined: 0,
  };
  return { report: withFindings(report, weigh([unreadable(problem)], subject, job.policy)), subject, usedIgnores: [] };
}

/** Checks an open artifact. Operations that go on to use its content keep the examination. */
export async function checkSource(
  source: Source,
  target: Target,
  job: Job,
  options: ReadOptions = {},
): Promise<Outcome & { examination: Examination; errors: Fault[] }> {
  const { policy } = job;
  const probes = [...(options.probes ?? []), ...(target.baseFile ? [SHA256] : [])];
  const examination = await examine(source, {
    ...options,
    probes,
    policy,
    fileName: target.fileName,
    profile: target.profile,
    caps: target.caps,
  });
  const { pkg, profile, description } = examination;
  const { identity } = description;
  const subject = subjectOf(target.path, examination);
  if (job.expectVersion !== undefined && pkg.reading.outcome === 'whole')
    checkExpectedVersion(pkg, identity, job.expectVersion);
  const comparison = job.hasBase
    ? await (await import('./base.js')).compareWithBase(examination, target, subject, policy)
    : undefined;

  const { kept, ignored, baselined, usedIgnores } = await sift(weigh(pkg.faults, subject, policy), job.sieve, {
    path: target.path,
    root: pkg.root,
  });
  if (comparison) for (const { finding } of kept) finding.new = !comparison.knownFindings.has(finding.fingerprint);
  const shown = fold(kept);
  if (job.repository && shown.some(({ fault }) => fault.entry !== undefined)) {
    await (await import('./sources/locate.js')).locateSources(shown, examination, job);
  }

  const summary = {
    path: target.path,
    profile: profile.id,
    size: pkg.size,
    sha256: pkg.sha256,
    entries: pkg.entries.length,
    // Where a read ends early depends on buffering, so what the entries declare is the steadier figure.
    unpacked_size: sumOf(pkg.entries, ({ type, size }) => (type === 'file' ? size : 0)),
    ...(identity && { identity: identityOf(identity) }),
    ...(comparison && { changes: comparison.changes }),
    ignored,
    baselined: baselined.length,
  };
  const recorded =
    job.sieve.baseline === 'all' ? (await import('./baseline.js')).baselineItems(baselined, subject) : undefined;
  return {
    report: withFindings(summary, shown),
    subject,
    release: identity && releaseKeyOf(identity),
    usedIgnores,
    recorded,
    examination,
    errors: kept.filter(({ finding }) => finding.severity === 'error').map(({ fault }) => fault),
  };
}

export async function checkTarget(target: Target, job: Job, options: ReadOptions = {}): Promise<Outcome> {
  let source: Source;
  try {
    source = Source.open(target.file);
  } catch (problem) {
    const isDangling = codeOf(problem) === 'ENOENT' && lstatSync(target.file, { throwIfNoEntry: false });
    return unopened(
      target,
      job,
      isDangling ? new Error('it is a symbolic link to a file that does not exist') : problem,
    );
  }
  try {
    const { examination: _, errors: __, ...outcome } = await checkSource(source, target, job, options);
    return outcome;
  } catch (problem) {
    options.signal?.throwIfAborted();
    // One bad artifact never stops the others, and never passes.
    return unopened(
      target,
      job,
      problem instanceof TypeError
        ? new Error(`packgate failed on it (${problem.message}); please report this`)
        : problem,
    );
  } finally {
    source.close();
  }
}
