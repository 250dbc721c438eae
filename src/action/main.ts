import * as core from '@actions/core';
import { closesGate } from '../faults/taxonomy.js';
import { rulesPageOf } from '../report/links.js';
import type { Report } from '../report/report.js';
import { fromRepositoryTop, gateOf } from '../report/report.js';
import { sarifCutNotice } from '../report/sarif.js';
import type { CheckOptions } from '../run/check.js';
import { checkBeforeWriting } from '../run/check.js';
import { assembleReport } from '../run/finish.js';
import { mergeFiles } from '../run/merge.js';
import { render } from '../run/render.js';
import { causeOf, debugStackOf, NothingFoundError, PackerError, UsageError } from '../system/errors.js';
import { limitYoungGeneration } from '../system/heap.js';
import { visible } from '../text/escape.js';
import { annotate } from './annotations.js';
import { CachedBase } from './cached-base.js';
import { Delivery } from './deliver.js';
import type { Run } from './event.js';
import { readRun } from './event.js';
import { type Inputs, readDestination, readInputs } from './inputs.js';
import { writeOutputs } from './outputs.js';

const EMPTY_REPORT: Report = assembleReport([], [], {});

async function makeReport(inputs: Inputs, run: Run, warnings: string[]): Promise<Report> {
  const outputs = inputs.sarifFile === undefined ? [] : [inputs.sarifFile.replaceAll('\\', '/')];
  if (inputs.reports.length > 0)
    return { ...(await mergeFiles(inputs.cwd, inputs.reports, outputs)), category: inputs.category };
  const options: CheckOptions = {
    ...inputs.check,
    onPack: (message) => core.info(visible(message)),
    onFetch: (message) => core.info(visible(message)),
    onWarning: (message) => void warnings.push(message),
  };
  const cachedBase = inputs.isBaseAutomatic ? new CachedBase(inputs, run) : undefined;
  const report = await checkBeforeWriting(options, { outputs, automatic: await cachedBase?.open() });
  await cachedBase?.close(report);
  return report;
}

async function writeFiles(report: Report, inputs: Inputs, warnings: string[]): Promise<string> {
  const sarif = await render(report, 'sarif', { category: inputs.category, rulesPage: rulesPageOf(process.env) });
  warnings.push(...writeOutputs(report, sarif, inputs));
  return sarif;
}

/** Nothing is uploaded: an empty report would close alerts that nobody has fixed. */
async function passWithNothing(
  { message, details }: NothingFoundError,
  inputs: Inputs,
  delivery: Delivery,
): Promise<number> {
  const sentence = `Nothing was checked: ${message}.`;
  if (inputs.ifNoFilesFound === 'warn') delivery.warnings.push(sentence);
  else core.info(visible(sentence));

  await writeFiles(EMPTY_REPORT, inputs, delivery.warnings);
  await delivery.deliverNotice(inputs.ifNoFilesFound === 'warn' ? 'warn' : 'pass', 'found nothing to check', [
    message,
    ...details,
  ]);
  annotate(EMPTY_REPORT, delivery.warnings);
  return 0;
}

async function gate(inputs: Inputs, run: Run, delivery: Delivery): Promise<number> {
  const { warnings } = delivery;
  let report: Report;
  try {
    report = await makeReport(inputs, run, warnings);
  } catch (problem) {
    if (!(problem instanceof NothingFoundError) || inputs.ifNoFilesFound === 'error') throw problem;
    return passWithNothing(problem, inputs, delivery);
  }

  const sarif = await writeFiles(report, inputs, warnings);
  core.info((await render(report, 'text', { failOn: inputs.failOn, rulesPage: rulesPageOf(process.env) })).trimEnd());
  // A shard's findings are delivered by the merge.
  if (!report.shard) {
    const cutNotice = sarifCutNotice(report);
    if (cutNotice) warnings.push(cutNotice);
    await delivery.deliverReport(report, sarif, inputs);
  }
  annotate(report.shard ? EMPTY_REPORT : fromRepositoryTop(report), warnings);
  return closesGate(report.verdict, gateOf(report, inputs.failOn)) ? 1 : 0;
}

/** Tells the log, and gives the lines that say what went wrong. */
function explainFailure(problem: unknown): string[] {
  const lines =
    problem instanceof UsageError ? [problem.message, ...problem.details] : [`internal error: ${causeOf(problem)}`];
  const trace = problem instanceof UsageError ? [] : (debugStackOf(problem) ?? []);
  core.error([...lines, ...trace].map(visible).join('\n'), { title: 'packgate could not run' });
  core.setOutput('verdict', 'fail');
  // The runner masks secrets in the log but not in a comment, and a packer may print any.
  return problem instanceof PackerError ? lines.slice(0, 1) : lines;
}

async function main(): Promise<number> {
  const destination = readDestination();
  const run = readRun(process.env);
  const delivery = new Delivery(destination, run);
  await delivery.completeRun();
  try {
    return await gate(readInputs(destination), run, delivery);
  } catch (problem) {
    await delivery.deliverNotice('fail', 'could not run', explainFailure(problem));
    annotate(EMPTY_REPORT, delivery.warnings);
    return 2;
  }
}

limitYoungGeneration();
// Not setFailed: its message would take one of the ten error annotations.
process.exitCode = 2;
main().then((code) => {
  process.exitCode = code;
}, explainFailure);
