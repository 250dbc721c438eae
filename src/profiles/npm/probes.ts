import type { Entry } from '../../archive/entry.js';
import { MiB } from '../../model/units.js';
import type { Probe } from '../../rules/package.js';
import { bytesProbe, headProbe } from '../../rules/probes.js';

/** The `#!` line of each file that has one, with its line ending. */
export const SHEBANG: Probe<string> = headProbe(
  () => true,
  256,
  (head) => (head[0] === 0x23 && head[1] === 0x21 ? /^[^\n]*\n?/.exec(head.toString('latin1'))?.[0] : undefined),
);

export function isLexable({ path, size }: Entry): boolean {
  return size <= 4 * MiB && /\.[cm]?js$/.test(path);
}

/** npm packs the manifest after the scripts, so they are held until it says which are entry points. */
export const SCRIPTS: Probe<Buffer> = { ...bytesProbe(isLexable), budget: 32 * MiB };
