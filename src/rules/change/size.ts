import { baseLabel } from '../../package/change.js';
import { msg } from '../../text/message.js';
import { formatSize, MiB } from '../../text/units.js';
import { causesOf } from '../caps/growth.js';
import type { Rule } from '../rule.js';

export const changeSizeDoubled: Rule = {
  id: 'change/size-doubled',
  class: 'size_limit_exceeded',
  level: 'warning',
  summary: 'The unpacked size has doubled and grown by more than 1 MiB, and no `max_growth` is set.',
  why: 'A sudden jump in size most often means that something was packed by mistake.',
  example: 'The package unpacks to 1 MiB; the base to 4 B. Largest causes, unpacked: "large" (+1 MiB).',
  fix: 'Leave out what users do not need. To draw the line yourself, set `max_growth`.',
  checkRelease({ change, changes }, report, pkg): void {
    if (!change || !changes || pkg.limits.caps.max_growth) return;
    const [before, after] = [change.before.unpackedSize, change.after.unpackedSize];
    if (after >= 2 * before && after - before > MiB)
      report(
        msg`The package unpacks to ${formatSize(after)}; ${baseLabel(change)} to ${formatSize(before)}.${causesOf(changes)}`,
        { subject: `${before} ${after}` },
      );
  },
};
