import { formatCap } from '../../package/caps.js';
import { type Changes, largestCauses } from '../../report/report.js';
import { joinTexts, msg, quote, type Text } from '../../text/message.js';
import { formatDelta, formatSize } from '../../text/units.js';
import type { Rule } from '../rule.js';

const NAMED_FILES = 3;

function causesOf(changes: Changes): Text {
  const grown = largestCauses(changes, NAMED_FILES).filter(({ delta }) => delta > 0);
  if (grown.length === 0) return '';
  return msg` Largest causes, unpacked: ${joinTexts(grown.map(({ path, delta }) => msg`${quote(path)} (${formatDelta(delta)})`))}.`;
}

export const capsGrowth: Rule = {
  id: 'caps/growth',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'The file grew by more than `max_growth` against its base.',
  why: 'A sudden jump in size most often means that something was packed by mistake.',
  example:
    'The file grew by 1 KiB (50%) against "app-1.0.0.tar"; max_growth is 10%. Largest causes, unpacked: "large" (+4 B).',
  fix: 'Leave out what users do not need, or raise `max_growth` if the size is intended.',
  checkRelease({ base }, report, pkg): void {
    const cap = pkg.limits.caps.max_growth;
    if (!base || !cap) return;
    const { changes } = base;
    const before = base.pkg.size;
    const growth = changes.size_delta;
    if (growth <= ('bytes' in cap ? cap.bytes : (before * cap.percent) / 100)) return;

    const percent = before > 0 ? ` (${Math.ceil((1000 * growth) / before) / 10}%)` : '';
    const grew = msg`The file grew by ${formatSize(growth)}${percent} against ${quote(changes.base)}`;
    // The subject ties a baseline entry to this one step of growth.
    report(msg`${grew}; max_growth is ${formatCap('max_growth', cap)}.${causesOf(changes)}`, {
      subject: `${before} ${pkg.size}`,
    });
  },
};
