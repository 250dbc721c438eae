import { extract } from '../../operations/extract/extract.js';
import { formatSize, plural } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import type { Call } from '../call.js';
import { conclude, operate } from '../operation.js';

export function runExtract(call: Call): Promise<number> {
  return operate(call, async (signal) => {
    const to = call.required('to');
    const result = await extract(call.argument(0), { ...call.policy, to, signal });
    const files = result.entries.filter(({ type }) => type === 'file');
    return conclude(
      call,
      result,
      `Extracted ${plural(files.length, 'file')} (${formatSize(sumOf(files, ({ size }) => size))}) to ${to} as ${result.profile}.`,
      result.findings,
    );
  });
}
