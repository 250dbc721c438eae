import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { setOutput } from '@actions/core';
import { sha256Of } from '../documents/canonical.js';
import type { Report } from '../report/report.js';
import { causeOf } from '../system/errors.js';
import { resolveUserPath } from '../system/paths.js';
import { writeWhole } from '../system/write.js';
import { toJson } from '../text/escape.js';
import type { Inputs } from './inputs.js';

/** Writes the SARIF and JSON files and sets the step's outputs. Gives a warning for each file that could not be written. */
export function writeOutputs(report: Report, sarif: string, { cwd, category, sarifFile }: Inputs): string[] {
  const { verdict, counts, artifacts, shard } = report;
  const name = `${category.replace(/[^\w.-]+/g, '-').slice(0, 100)}${shard ? `-shard-${shard.index}-of-${shard.count}` : ''}`;
  // The name is unique among the legs of a run, whose files may be downloaded into one folder, and the folder among steps.
  const stem = resolve(
    process.env.RUNNER_TEMP || tmpdir(),
    'packgate',
    randomUUID(),
    `${name}-${sha256Of(category).slice(0, 8)}`,
  );
  const files = {
    'sarif-file': [sarifFile ? resolveUserPath(cwd, sarifFile) : `${stem}.sarif`, sarif],
    'report-file': [`${stem}.json`, toJson(report)],
  } as const;

  setOutput('verdict', verdict);
  setOutput('errors', counts.errors);
  setOutput('warnings', counts.warnings);
  setOutput('digests', JSON.stringify(Object.fromEntries(artifacts.map(({ path, sha256 }) => [path, sha256]))));
  return Object.entries(files).flatMap(([output, [path, text]]) => {
    try {
      writeWhole(path, text);
      setOutput(output, path);
      return [];
    } catch (problem) {
      return [`The output ${output} is not set: ${causeOf(problem)}.`];
    }
  });
}
