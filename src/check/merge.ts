import { posix } from 'node:path';
import { findFiles } from '../discover/find.js';
import { displayPath } from '../discover/paths.js';
import { type Violation, violationsOf } from '../documents/schema.js';
import { SettingsFile } from '../documents/settings-file.js';
import { NothingFoundError, UsageError } from '../model/errors.js';
import type { ArtifactReport, Report } from '../model/report.js';
import { compareBytes } from '../model/text.js';
import { groupBy, repeatsIn } from '../model/values.js';
import type { Outcome } from './artifact.js';
import { assemble, judgeTogether, runFindings } from './finish.js';
import validateReport from './report.schema.json?validator';
import type { ShardState } from './shard.js';

type ShardReport = Report & { shard: ShardState };

function requireEveryShard(reports: readonly ShardReport[], { count, run }: ShardState): void {
  const byIndex = groupBy(reports, ({ shard }) => `${shard.index}/${shard.count}`);
  const expected = Array.from({ length: count }, (_, index) => `${index + 1}/${count}`);
  const stranger = [...byIndex.keys()].find((name) => !expected.includes(name));
  if (stranger) throw new UsageError(`shard ${stranger} does not belong with the shards of a run split in ${count}`);
  const repeated = expected.filter((name) => (byIndex.get(name)?.length ?? 0) > 1);
  if (repeated.length > 0) throw new UsageError(`shard ${repeated.join(', ')} is given more than once`);
  const missing = expected.filter((name) => !byIndex.has(name));
  if (missing.length > 0) throw new UsageError(`the report of shard ${missing.join(', ')} is missing`);
  if (reports.some(({ shard }) => shard.run !== run)) {
    throw new UsageError('the shards are not of one run: they saw different artifacts or settings', [
      'Build once, and give every shard the same files, config and options.',
    ]);
  }
}

/** Takes the prefix off the paths again: checks across artifacts see them as the shards did. */
function unplace(report: ArtifactReport, prefix: string = '.'): ArtifactReport {
  const anchor = '/_'.repeat(64);
  const relative = (path: string): string =>
    prefix === '.' ? path : posix.relative(posix.join(anchor, prefix), posix.join(anchor, path));
  const findings = report.findings.map((finding) =>
    finding.source ? { ...finding, source: { ...finding.source, path: relative(finding.source.path) } } : finding,
  );
  return { ...report, path: relative(report.path), findings };
}

/** Joins the reports of all shards into the report that a single run would have made. */
export async function merge(reports: readonly Report[]): Promise<Report> {
  const [violation]: Violation[] = reports.flatMap((report) => violationsOf(validateReport, report));
  if (violation) throw new UsageError(`not a packgate JSON report: ${violation.message}`);
  const [first] = reports;
  if (!first) throw new NothingFoundError('no report to merge');
  if (reports.length === 1 && !first.shard) return first;
  if (reports.some(({ shard }) => !shard))
    throw new UsageError('only the reports of shards can be merged; run `check` with --shard I/N');
  const shards = reports as ShardReport[];
  const state = (first as ShardReport).shard;
  requireEveryShard(shards, state);
  if (shards.some(({ artifacts, shard }) => artifacts.length !== shard.outcomes.length))
    throw new UsageError("a shard's report has been edited: artifacts are missing from it");

  const { ignore, baseline, ...rest } = state.context;
  const context = { ...rest, sieve: { ignore, baseline: new Set(baseline) } };
  const separate = shards.flatMap(({ artifacts, shard }) =>
    artifacts.map(
      (report, index) => ({ ...shard.outcomes[index], report: unplace(report, rest.pathPrefix) }) as Outcome,
    ),
  );
  if (repeatsIn(separate, ({ report }) => report.path).length > 0)
    throw new UsageError('two shards report the same artifact');
  const outcomes = await judgeTogether(
    separate.sort((a, b) => compareBytes(a.report.path, b.report.path)),
    context,
  );
  return assemble(outcomes, await runFindings(outcomes, context), context);
}

/** Merges the reports that paths and globs name. */
export async function mergeFiles(cwd: string, patterns: readonly string[]): Promise<Report> {
  const reports: Report[] = [];
  // One pattern at a time, so that a report named twice counts twice.
  for (const pattern of patterns) {
    const { files } = await findFiles(
      cwd,
      [pattern],
      () => undefined,
      (name) => /\.json$/i.test(name),
    );
    if (files.size === 0) throw new UsageError(`no report found for ${pattern}`);
    for (const path of [...files].sort()) {
      const file = await SettingsFile.read(cwd, displayPath(cwd, path), 'json');
      file.requireVersion('schema_version', 1);
      reports.push(file.validated<Report>(validateReport));
    }
  }
  return merge(reports);
}
