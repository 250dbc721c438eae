import { formatTime } from '../../text/units.js';
import type { Rule } from '../rule.js';
import type { Expectations } from './expectations.js';

export const reproducibleGzipHeader: Rule<Expectations> = {
  id: 'reproducible/gzip-header',
  class: 'not_reproducible',
  level: 'error',
  summary: 'The gzip header holds a time, a name or a system id.',
  why: 'The same tar then gets another digest on each build.',
  example: 'The gzip header holds the time 1970-01-01T00:00:01Z.',
  fix: 'Write the archive with `packgate pack`, or use `gzip -n`.',
  check({ gzipOs, severity }, report, { archive }): void {
    const header = archive.envelope.gzip;
    if (!header) return;
    const parts: string[] = [];
    if (header.mtime !== 0) parts.push(`the time ${formatTime(header.mtime)}`);
    if (header.hasName) parts.push('a file name');
    if (gzipOs === undefined && header.hasCommentOrExtra) parts.push('a comment or extra field');
    const hasOtherSystem = gzipOs !== undefined && header.os !== gzipOs;
    if (hasOtherSystem) parts.push(`the system id ${header.os} in place of ${gzipOs}`);
    const fix = hasOtherSystem
      ? 'Write the archive with `packgate pack`: gzip has no option for the system id.'
      : undefined;
    if (parts.length > 0) report(`The gzip header holds ${parts.join(' and ')}.`, { severity, fix });
  },
};
