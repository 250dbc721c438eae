import { diff } from '../../operations/diff/diff.js';
import { type DIFF_FORMATS, renderDiff } from '../../report/render-difference.js';
import type { Call } from '../call.js';
import { operate } from '../operation.js';
import { outputOf } from '../output.js';

export function runDiff(call: Call): Promise<number> {
  return operate(call, async (signal) => {
    const output = outputOf(call);
    const difference = await diff(call.argument(0), call.argument(1), { ...call.policy, signal });
    output.write(renderDiff(difference, call.format as (typeof DIFF_FORMATS)[number], output.style));
    return difference.identical ? 0 : 1;
  });
}
