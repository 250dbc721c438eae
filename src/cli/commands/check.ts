import { resolve } from 'node:path';
import { hasPolicyFileName } from '../../config/locate.js';
import { closesGate, FAIL_ON } from '../../faults/taxonomy.js';
import type { Report } from '../../report/report.js';
import type { CheckOptions } from '../../run/check.js';
import { checkBeforeWriting } from '../../run/check.js';
import { type ReportFormat, render } from '../../run/render.js';
import { oneOf } from '../../system/errors.js';
import { writeWhole } from '../../system/write.js';
import { plural } from '../../text/units.js';
import type { Call } from '../call.js';
import { complain, STDERR, STDOUT, styleFor, write } from '../io.js';
import { ProgressLine } from '../progress.js';

/** Reads the output options first, so that a mistake in one does not wait for a long check. */
async function deliver(call: Call, makeReport: (outputs: string[]) => Promise<Report>): Promise<number> {
  const format = call.format as ReportFormat;
  const failOn = oneOf('--fail-on', call.value('fail-on') ?? 'error', FAIL_ON);
  const output = call.value('output') === '-' ? undefined : call.value('output');
  const report = await makeReport(output === undefined ? [] : [output]);
  if (output === undefined) write(STDOUT, await render(report, format, { failOn, ...styleFor(STDOUT) }));
  else {
    write(STDERR, await render(report, 'text', styleFor(STDERR)));
    writeWhole(resolve(output), await render(report, format, { failOn }), output);
    if (hasPolicyFileName(output)) complain(`${output} has the name of a config, and the next run will read it as one`);
  }
  return closesGate(report.verdict, failOn) ? 1 : 0;
}

function threadsOf(call: Call): number | undefined {
  const threads = call.value('threads');
  if (threads !== undefined && !/^[1-9]\d*$/.test(threads))
    throw call.mistake(`--threads is "${threads}"; expected a whole number from 1`);
  return threads === undefined ? undefined : Number(threads);
}

export function runCheck(call: Call): Promise<number> {
  return deliver(call, async (outputs) => {
    const progress = new ProgressLine();
    const writeBaseline = call.value('write-baseline');
    const options: CheckOptions = {
      ...call.policy,
      paths: call.arguments,
      base: call.value('base'),
      baseline: call.value('baseline'),
      writeBaseline,
      expectVersion: call.value('expect-version'),
      shard: call.value('shard'),
      maxPerRule: call.value('max-per-rule'),
      threads: threadsOf(call),
      onProgress: progress.update,
      onWarning: complain,
    };
    const report = await checkBeforeWriting(options, outputs).finally(() => progress.clear());
    if (writeBaseline !== undefined) {
      const left =
        report.verdict === 'fail'
          ? ['The errors that remain cannot be recorded: a baseline never covers what was not read.']
          : [];
      complain(`recorded ${plural(report.counts.baselined, 'finding')} in ${writeBaseline}`, left);
    }
    return report;
  });
}

export function runMerge(call: Call): Promise<number> {
  return deliver(call, async (outputs) =>
    (await import('../../run/merge.js')).mergeFiles(process.cwd(), call.arguments, outputs),
  );
}
