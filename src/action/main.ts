import * as core from '@actions/core';
import { closesGate } from '../faults/taxonomy.js';
import type { Report } from '../report/report.js';
import { checkBeforeWriting } from '../run/check.js';
import { assembleReport } from '../run/finish.js';
import { mergeFiles } from '../run/merge.js';
import { render } from '../run/render.js';
import { causeOf, debugStackOf, NothingFoundError, UsageError } from '../system/errors.js';
import { visible } from '../text/escape.js';
import { annotate } from './annotations.js';
import { Delivery } from './deliver.js';
import { readRun } from './event.js';
import { type Inputs, readInputs } from './inputs.js';
import { writeOutputs } from './outputs.js';

/** Undefined when nothing was found, and the inputs allow that. */
async function makeReport(inputs: Inputs, warnings: string[]): Promise<Report | undefined> {
  const outputs = inputs.sarifFile === undefined ? [] : [inputs.sarifFile.replaceAll('\\', '/')];
  if (inputs.reports.length > 0) return mergeFiles(inputs.cwd, inputs.reports, outputs);
  try {
    return await checkBeforeWriting({ ...inputs.check, onWarning: (message) => void warnings.push(message) }, outputs);
  } catch (problem) {
    if (!(problem instanceof NothingFoundError) || inputs.ifNoFilesFound === 'error') throw problem;
    if (inputs.ifNoFilesFound === 'warn') warnings.push(`Nothing was checked: ${problem.message}.`);
    else core.info(visible(`Nothing was checked: ${problem.message}.`));
    return undefined;
  }
}

async function gate(): Promise<number> {
  const inputs = readInputs();
  const warnings: string[] = [];
  const made = await makeReport(inputs, warnings);
  const empty = assembleReport([], [], {});
  const report = made ?? empty;
  const sarif = await render(report, 'sarif', { category: inputs.category });
  warnings.push(...writeOutputs(report, sarif, inputs));
  if (made) core.info((await render(report, 'text')).trimEnd());

  // An empty upload would close alerts that nobody has fixed, and a shard's findings are delivered by the merge.
  const isDelivered = made && !made.shard;
  if (isDelivered) {
    const delivery = new Delivery(report, inputs, readRun(process.env));
    const results = await Promise.all([delivery.summary(), delivery.upload(sarif), delivery.comment()]);
    warnings.push(...results.filter((warning) => warning !== undefined));
  }
  annotate(isDelivered ? report : empty, warnings);
  return closesGate(report.verdict, inputs.failOn) ? 1 : 0;
}

function explainFailure(problem: unknown): number {
  const lines =
    problem instanceof UsageError
      ? [problem.message, ...problem.details]
      : [`internal error: ${causeOf(problem)}`, ...(debugStackOf(problem) ?? [])];
  core.error(lines.map(visible).join('\n'), { title: 'packgate could not run' });
  core.setOutput('verdict', 'fail');
  return 2;
}

// Not setFailed: its message would take one of the ten error annotations.
process.exitCode = 2;
void gate()
  .catch(explainFailure)
  .then((code) => {
    process.exitCode = code;
  });
