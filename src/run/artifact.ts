import { lstatSync } from 'node:fs';
import { isReadFailure, unreadable } from '../archive/rules/unreadable.js';
import { Source } from '../archive/source.js';
import { type CheckedPackage, checkPackage, checkRelease } from '../engine/check-package.js';
import { FindingLog } from '../engine/finding-log.js';
import type { Subject } from '../engine/fingerprints.js';
import { subjectOf } from '../engine/fingerprints.js';
import type { ProfileLevels } from '../engine/levels.js';
import type { ReadOptions } from '../engine/read-for-plans.js';
import { collapseRepeats } from '../engine/repeats.js';
import { addSnippets } from '../engine/snippets.js';
import type { Fault } from '../faults/fault.js';
import type { Levels } from '../faults/levels.js';
import { verdictOf } from '../faults/taxonomy.js';
import { profileByName } from '../formats/index.js';
import { contentsOf } from '../package/contents.js';
import { type DeclaredIdentity, releaseKeyOf } from '../package/description.js';
import type { ArtifactInventory } from '../package/inventory.js';
import type { ArtifactReport, Identity } from '../report/report.js';
import { internalError } from '../rules/check/unchecked.js';
import type { RunArtifact } from '../rules/rule.js';
import { codeOf, PackerError } from '../system/errors.js';
import { redact } from '../text/redact.js';
import { sumOf } from '../util/collections.js';
import { type BaselineItem, baselineItems } from './baseline.js';
import type { Job } from './job.js';
import type { Target } from './targets.js';

/** An artifact's report, with what the end of the run needs. Plain data: a shard's report stores it under these names. */
export interface ArtifactResult extends RunArtifact {
  subject: Subject & ProfileLevels & { rules?: Levels };
  usedIgnores: number[];
  /** While a baseline is being written: what goes into it. */
  recorded?: BaselineItem[];
  /** While an inventory is being taken. */
  inventory?: ArtifactInventory;
  /** The artifact of the base that it was paired with. */
  basePath?: string;
}

/** The result, with the package behind it, for operations that go on to use its content. */
export interface CheckedArtifact extends CheckedPackage {
  result: ArtifactResult;
  /** The faults behind the report's errors. */
  errors: Fault[];
}

function identityOf({ ecosystem, name, version, variant, runtime, needs }: DeclaredIdentity): Identity {
  return {
    ecosystem,
    name: redact(name),
    version: redact(version),
    ...(variant && { variant }),
    ...(runtime && { runtime }),
    ...(needs && { needs }),
  };
}

export interface TargetOptions extends ReadOptions {
  /** Receives a line before a registry is asked for a release. */
  onFetch?(message: string): void;
}

export async function checkSource(
  source: Source,
  target: Target,
  job: Job,
  options: TargetOptions = {},
): Promise<CheckedArtifact> {
  const { path, fileName, caps } = target;
  const comparing = job.base || job.takesInventory ? await import('./base/compare.js') : undefined;
  const checked = await checkPackage(source, {
    ...options,
    facts: [...(options.facts ?? []), ...(comparing?.INVENTORY_FACTS ?? [])],
    policy: { ...job.policy, rules: target.rules },
    isForUpload: !target.isPacked,
    fileName,
    profile: target.profile,
    caps,
    suppressions: { ...job.suppressions, path },
    maxPerRule: job.maxPerRule,
  });
  const { pkg, profile, description, log } = checked;
  const { identity, comparedPaths, builder } = description;
  const subject = {
    ...subjectOf(path, identity),
    levels: profile.levels,
    hygiene: profile.hygiene,
    rules: target.rules,
  };
  const comparison = await comparing?.compareWithBase(checked, target, job, options);
  const changes = comparison?.release.changes;
  await checkRelease(checked, { identity, expectedVersion: job.expectVersion, ...comparison?.release });

  const { kept, ignored, baselined, usedIgnores } = log.finish(subject);
  comparison?.noteFindings(kept, baselined);
  const listed = collapseRepeats(kept, job.maxPerRule);
  if (listed.some(({ fault }) => fault.absent || (job.repository && fault.entry !== undefined)))
    await (await import('./sources/trace.js')).traceFindings(listed, checked, target, job);
  addSnippets(listed, pkg);
  const findings = listed.map(({ finding }) => finding);
  const report: ArtifactReport = {
    path,
    profile: profile.id,
    size: pkg.size,
    sha256: pkg.sha256,
    verdict: verdictOf(findings),
    entries: pkg.entries.length,
    // Where a read ends early depends on buffering, so what the entries declare is the steadier figure.
    unpacked_size: sumOf(pkg.entries, ({ type, size }) => (type === 'file' ? size : 0)),
    ...(identity && { identity: identityOf(identity) }),
    contents: contentsOf(pkg),
    ...(changes && { changes }),
    ignored,
    baselined: baselined.length,
    findings,
  };
  const recorded = job.suppressions.baseline === 'all' ? baselineItems(baselined, subject) : undefined;
  return {
    ...checked,
    result: {
      report,
      subject,
      release: identity && releaseKeyOf(identity),
      comparedPaths,
      builder,
      usedIgnores,
      recorded,
      inventory: job.takesInventory ? comparison?.inventory : undefined,
      basePath: comparison?.basePath,
    },
    errors: kept.filter(({ finding }) => finding.severity === 'error').map(({ fault }) => fault),
  };
}

/** The result of an artifact that gave no package. */
function failedResult({ path, size, fileName, profile, basePath }: Target, job: Job, fault: Fault): ArtifactResult {
  const subject = { key: path };
  const log = new FindingLog(job.policy);
  log.add(fault);
  const report: ArtifactReport = {
    path,
    profile: profile ?? profileByName(fileName).id,
    size,
    sha256: '',
    verdict: 'fail',
    entries: 0,
    unpacked_size: 0,
    ignored: 0,
    baselined: 0,
    findings: log.finish(subject).kept.map(({ finding }) => finding),
  };
  return { report, subject, usedIgnores: [], basePath };
}

/** One bad artifact never stops the others, and never passes. */
export async function checkTarget(target: Target, job: Job, options: TargetOptions = {}): Promise<ArtifactResult> {
  let source: Source;
  try {
    source = Source.open(target.file);
  } catch (problem) {
    const isDangling = codeOf(problem) === 'ENOENT' && lstatSync(target.file, { throwIfNoEntry: false });
    return failedResult(
      target,
      job,
      unreadable(isDangling ? 'it is a symbolic link to a file that does not exist' : problem),
    );
  }
  try {
    return (await checkSource(source, target, job, options)).result;
  } catch (problem) {
    options.signal?.throwIfAborted();
    // A registry that does not answer is no fault of the artifact.
    if (problem instanceof PackerError) throw problem;
    return failedResult(
      target,
      job,
      isReadFailure(problem) ? unreadable(problem) : internalError('reading the artifact', problem),
    );
  } finally {
    source.close();
  }
}
