import { RefusalError } from '../report/refusal.js';
import type { Finding } from '../report/report.js';
import { joinLines } from '../report/terminal.js';
import { findingLines } from '../report/text.js';
import { toJson } from '../text/escape.js';
import type { Call } from './call.js';
import { interruptibly } from './interrupt.js';
import { complain, STDERR, STDOUT, say, styleFor, write } from './io.js';

/** Runs an operation that must clean up after an interrupt. Under `--format json`, a refusal is JSON too. */
export async function operate(call: Call, work: (signal: AbortSignal) => Promise<number>): Promise<number> {
  const { format } = call;
  try {
    return await interruptibly(work);
  } catch (problem) {
    if (!(problem instanceof RefusalError) || format !== 'json') throw problem;
    write(STDOUT, toJson({ ok: false, error: problem.message, ...problem.report }));
    complain(problem.message);
    return 1;
  }
}

/** Prints a result as JSON, or its warnings and one line of text. */
export function conclude(call: Call, result: object, line: string, findings: readonly Finding[] = []): number {
  if (call.format === 'json') write(STDOUT, toJson({ ok: true, ...result }));
  else {
    write(
      STDERR,
      joinLines(
        findingLines(
          findings.filter(({ severity }) => severity !== 'note'),
          styleFor(STDERR),
        ),
      ),
    );
    say(line);
  }
  return 0;
}
