import { pack } from '../../operations/pack/pack.js';
import { formatSize, plural } from '../../text/units.js';
import type { Call } from '../call.js';
import { conclude, operate } from '../operation.js';

export function runPack(call: Call): Promise<number> {
  return operate(call, async (signal) => {
    const result = await pack(call.argument(0), { ...call.policy, output: call.required('output'), signal });
    const { path, profile, entries, size, sha256, findings } = result;
    return conclude(
      call,
      result,
      `Packed ${path} as ${profile}: ${plural(entries, 'entry', 'entries')}, ${formatSize(size)}, sha256:${sha256}`,
      findings,
    );
  });
}
