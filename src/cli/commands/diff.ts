import { diff } from '../../operations/diff/diff.js';
import { type DIFF_FORMATS, renderDiff } from '../../report/render-difference.js';
import type { Call } from '../call.js';
import { STDOUT, styleFor, write } from '../io.js';
import { operate } from '../operation.js';

export function runDiff(call: Call): Promise<number> {
  return operate(call, async (signal) => {
    const difference = await diff(call.argument(0), call.argument(1), { ...call.policy, signal });
    write(STDOUT, renderDiff(difference, call.format as (typeof DIFF_FORMATS)[number], styleFor(STDOUT)));
    return difference.identical ? 0 : 1;
  });
}
