import { resolve } from 'node:path';
import { hasPolicyFileName } from '../../config/locate.js';
import { closesGate, FAIL_ON } from '../../faults/taxonomy.js';
import type { Report } from '../../report/report.js';
import { gateOf } from '../../report/report.js';
import type { CheckOptions } from '../../run/check.js';
import { checkBeforeWriting } from '../../run/check.js';
import { assembleReport } from '../../run/finish.js';
import { type ReportFormat, render } from '../../run/render.js';
import { PACKING_VARIABLE } from '../../run/temporary.js';
import { IF_NOTHING_FOUND, NothingFoundError, oneOf } from '../../system/errors.js';
import { writeWhole } from '../../system/write.js';
import { plural } from '../../text/units.js';
import type { Call } from '../call.js';
import { interruptibly } from '../interrupt.js';
import { complain, STDERR, STDOUT, styleFor, write } from '../io.js';
import { ProgressLine } from '../progress.js';

/** Reads the output options first, so that a mistake in one does not wait for a long check. */
async function deliver(call: Call, makeReport: (outputs: string[]) => Promise<Report>): Promise<number> {
  const format = call.format as ReportFormat;
  const failOn = call.has('fail-on') ? oneOf('--fail-on', call.required('fail-on'), FAIL_ON) : undefined;
  const output = call.value('output') === '-' ? undefined : call.value('output');
  const made = await makeReport(output === undefined ? [] : [output]);
  const report = call.has('category') && !made.shard ? { ...made, category: call.value('category') } : made;

  const shown = { failOn, quiet: call.has('quiet') };
  if (output === undefined) write(STDOUT, await render(report, format, { ...shown, ...styleFor(STDOUT) }));
  else {
    write(STDERR, await render(report, 'text', { ...shown, ...styleFor(STDERR) }));
    writeWhole(resolve(output), await render(report, format, { failOn }), output);
    if (hasPolicyFileName(output)) complain(`${output} has the name of a config, and the next run will read it as one`);
  }
  return closesGate(report.verdict, gateOf(report, failOn)) ? 1 : 0;
}

function rulesOf(call: Call): Record<string, string> {
  const pairs = call.all('rule').map((pair) => {
    const [, id, level] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!id || !level) throw call.mistake(`--rule is "${pair}"; expected ID=LEVEL, such as hygiene/litter=off`);
    return [id, level];
  });
  return Object.fromEntries(pairs);
}

/** Gives an empty report in place of the error, where `--if-no-files-found` allows that. */
function whenNothingFound(call: Call): (problem: unknown) => Report {
  const choice = oneOf('--if-no-files-found', call.value('if-no-files-found') ?? 'error', IF_NOTHING_FOUND);
  return (problem) => {
    if (!(problem instanceof NothingFoundError) || choice === 'error') throw problem;
    if (choice === 'warn') complain(`nothing was checked: ${problem.message}`, problem.details);
    return assembleReport([], [], {});
  };
}

function threadsOf(call: Call): number | undefined {
  const threads = call.value('threads');
  if (threads !== undefined && !/^[1-9]\d*$/.test(threads))
    throw call.mistake(`--threads is "${threads}"; expected a whole number from 1`);
  return threads === undefined ? undefined : Number(threads);
}

function checkAndDeliver(call: Call, signal?: AbortSignal): Promise<number> {
  const recover = whenNothingFound(call);
  return deliver(call, async (outputs) => {
    const progress = new ProgressLine();
    const writeBaseline = call.value('write-baseline');
    const options: CheckOptions = {
      ...call.policy,
      paths: call.arguments,
      base: call.value('base'),
      baseline: call.value('baseline'),
      writeBaseline,
      writeInventory: call.value('write-inventory'),
      expectVersion: call.value('expect-version'),
      shard: call.value('shard'),
      rules: rulesOf(call),
      pack: call.has('pack'),
      stdinName: call.value('stdin-name'),
      maxPerRule: call.value('max-per-rule'),
      threads: threadsOf(call),
      signal,
      onProgress: call.has('quiet') ? undefined : progress.update,
      onPack: call.has('quiet') ? undefined : complain,
      onFetch: call.has('quiet')
        ? undefined
        : (message) => {
            progress.clear();
            complain(message);
          },
      onWarning: complain,
    };
    const report = await checkBeforeWriting(options, { outputs })
      .finally(() => progress.clear())
      .catch(recover);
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

export async function runCheck(call: Call): Promise<number> {
  if (call.has('pack') && process.env[PACKING_VARIABLE]) {
    complain('this package is being packed by another `check --pack`, which will check it');
    return 0;
  }
  // Any other check has nothing to clean up, and an interrupt ends it at once.
  const hasTemporaryFiles = call.has('pack') || call.value('base') === 'published' || call.arguments.includes('-');
  return hasTemporaryFiles ? interruptibly((signal) => checkAndDeliver(call, signal)) : checkAndDeliver(call);
}

export function runMerge(call: Call): Promise<number> {
  return deliver(call, async (outputs) =>
    (await import('../../run/merge.js')).mergeFiles(process.cwd(), call.arguments, outputs),
  );
}
