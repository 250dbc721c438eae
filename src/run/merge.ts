import { posix } from 'node:path';
import { violationsOf } from '../documents/schema.js';
import { SettingsFile } from '../documents/settings-file.js';
import { type ArtifactReport, type Report, withPathsMoved } from '../report/report.js';
import { NothingFoundError, UsageError } from '../system/errors.js';
import { displayPath } from '../system/paths.js';
import { groupBy, repeatsIn } from '../util/collections.js';
import { compareBytes } from '../util/strings.js';
import type { ArtifactResult } from './artifact.js';
import { protectFromOverwriting } from './destinations.js';
import { findFiles } from './discover/find.js';
import { checkAcrossArtifacts, finishRun } from './finish.js';
import { joinReports } from './join.js';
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
function withoutPrefix(report: ArtifactReport, prefix: string = '.'): ArtifactReport {
  if (prefix === '.') return report;
  // A made-up folder that is deep enough for any "..", so that the real working folder plays no part.
  const anchor = '/_'.repeat(64);
  return withPathsMoved(report, (path) => posix.relative(posix.join(anchor, prefix), posix.join(anchor, path)));
}

async function mergeValid(reports: readonly Report[]): Promise<Report> {
  const [first] = reports;
  if (!first) throw new NothingFoundError('no report to merge');
  if (reports.every(({ shard }) => !shard)) return joinReports(reports);
  if (reports.some(({ shard }) => !shard))
    throw new UsageError('the reports of shards cannot be joined with whole ones; merge the shards first');
  const shards = reports as ShardReport[];
  const state = (first as ShardReport).shard;
  requireEveryShard(shards, state);
  if (shards.some(({ artifacts, shard }) => artifacts.length !== shard.outcomes.length))
    throw new UsageError("a shard's report has been edited: artifacts are missing from it");

  const { ignore, baseline, ...rest } = state.context;
  const context = { ...rest, suppressions: { ignore, baseline: new Set(baseline) } };
  const separate = shards.flatMap(({ artifacts, shard }) =>
    artifacts.map(
      (report, index) =>
        ({ ...shard.outcomes[index], report: withoutPrefix(report, rest.pathPrefix) }) as ArtifactResult,
    ),
  );
  if (repeatsIn(separate, ({ report }) => report.path).length > 0)
    throw new UsageError('two shards report the same artifact');
  separate.sort((a, b) => compareBytes(a.report.path, b.report.path));
  return finishRun(await checkAcrossArtifacts(separate, context), context);
}

/** Joins the reports of all shards into the report that a single run would have made, or whole reports into one. */
export async function merge(reports: readonly Report[]): Promise<Report> {
  const [violation] = reports.flatMap((report) => violationsOf(validateReport, report));
  if (violation) throw new UsageError(`not a packgate JSON report: ${violation.message}`);
  return mergeValid(reports);
}

/** Merges the reports that paths and globs name. `outputs` are the files that the caller is going to write. */
export async function mergeFiles(
  cwd: string,
  patterns: readonly string[],
  outputs: readonly string[],
): Promise<Report> {
  const reports: Report[] = [];
  // One pattern at a time, so that a report named twice counts twice.
  for (const pattern of patterns) {
    const { files } = findFiles(cwd, [pattern], (name) => /\.json$/i.test(name));
    if (files.size === 0) throw new UsageError(`no report found for ${pattern}`);
    protectFromOverwriting(cwd, outputs, [...files]);
    for (const path of [...files].sort()) {
      const file = await SettingsFile.read(cwd, displayPath(cwd, path), 'json');
      file.requireVersion('schema_version', 1);
      reports.push(file.validated<Report>(validateReport));
    }
  }
  return mergeValid(reports);
}
