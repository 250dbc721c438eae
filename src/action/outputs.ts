import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setOutput } from '@actions/core';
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
  const stem = resolve(join(process.env.RUNNER_TEMP || tmpdir(), 'packgate', name));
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
