import { dirname, join } from 'node:path';
import type { CheckedPackage } from '../../engine/check-package.js';
import type { PendingFinding } from '../../engine/findings.js';
import type { Job } from '../job.js';
import type { Target } from '../targets.js';
import { findTrackedManifest, locateSources } from './locate.js';
import { explainOmissions } from './omissions.js';

/** Ties findings to the workspace: the tracked line behind each, and why a file that is absent was left out. */
export async function traceFindings(
  findings: readonly PendingFinding[],
  checked: CheckedPackage,
  target: Target,
  job: Job,
): Promise<void> {
  if (job.repository) await locateSources(findings, checked, job);
  if (!findings.some(({ fault }) => fault.absent)) return;
  const manifest = await findTrackedManifest(checked.description, job);
  const tracked = manifest && job.repository ? [dirname(join(job.repository, manifest))] : [];
  await explainOmissions(findings, checked, [...tracked, dirname(target.file), job.cwd]);
}
