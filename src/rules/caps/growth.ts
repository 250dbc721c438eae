import { formatCap } from '../../package/caps.js';
import type { Changes } from '../../report/changes.js';
import { largestCauses } from '../../report/changes.js';
import { joinTexts, msg, quote, type Text } from '../../text/message.js';
import { formatDelta, formatSize } from '../../text/units.js';
import type { Rule } from '../rule.js';

const NAMED_FILES = 3;

export function causesOf(changes: Changes): Text {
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
  checkRelease({ changes }, report, pkg): void {
    const cap = pkg.limits.caps.max_growth;
    if (changes?.base === undefined || !cap) return;
    const growth = changes.size_delta;
    const before = pkg.size - growth;
    if (growth <= ('bytes' in cap ? cap.bytes : (before * cap.percent) / 100)) return;

    const percent = before > 0 ? ` (${Math.ceil((1000 * growth) / before) / 10}%)` : '';
    const grew = msg`The file grew by ${formatSize(growth)}${percent} against ${quote(changes.base)}`;
    // The subject ties a baseline entry to this one step of growth.
    report(msg`${grew}; max_growth is ${formatCap('max_growth', cap)}.${causesOf(changes)}`, {
      subject: `${before} ${pkg.size}`,
    });
  },
};

export const capsGrowthUnchecked: Rule = {
  id: 'caps/growth-unchecked',
  class: 'size_limit_exceeded',
  level: 'note',
  summary: '`max_growth` is set and the run has a base, but the earlier file of this artifact could not be had.',
  why: 'The cap did not apply to it.',
  example: 'max_growth was not applied: a published base is for npm, PyPI, Cargo and Maven.',
  fix: 'Give `base` a folder or an inventory that holds the earlier file.',
  checkRelease({ changes }, report, pkg): void {
    if (pkg.limits.caps.max_growth && changes?.incomplete !== undefined && changes.base === undefined)
      report(`max_growth was not applied: ${changes.incomplete}.`);
  },
};
