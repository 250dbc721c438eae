import type { Entry } from '../../archive/entry.js';
import type { FaultDetails } from '../../faults/fault.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { msg, quote, type Text } from '../../text/message.js';
import { formatMode, formatTime, plural } from '../../text/units.js';
import type { ReportFault, Rule } from '../rule.js';
import type { Expectations } from './expectations.js';

/** An entry for the root folder itself says nothing about the packer. */
function namedEntries({ entries }: Package): Entry[] {
  return entries.filter(({ path }) => normalise(path) !== '');
}

/** One finding for each cause: a packer's setting spoils every entry alike. */
function reportOnce(
  wrong: readonly Entry[],
  describe: (first: Entry) => Text,
  { severity, fix }: FaultDetails,
  report: ReportFault,
): void {
  const [first] = wrong;
  if (!first) return;
  const others =
    wrong.length > 1 ? ` The same goes for ${plural(wrong.length - 1, 'more entry', 'more entries')}.` : '';
  report(msg`${describe(first)}.${others}`, { entry: first.path, severity, fix });
}

export const reproducibleOrder: Rule<Expectations> = {
  id: 'reproducible/order',
  class: 'not_reproducible',
  level: 'error',
  summary: 'The entries are not in sorted order.',
  why: 'The order then follows the file system, and two builds of the same files get different digests.',
  example: 'a: The entry comes after "b", but sorts before it.',
  fix: 'Write the archive with `packgate pack`, or use `tar --sort=name`.',
  check({ findDisorder, severity, fixes }, report, pkg): void {
    const disorder = findDisorder(namedEntries(pkg));
    if (disorder)
      report(msg`The entry comes after ${quote(disorder.previous.path)}, but sorts before it.`, {
        entry: disorder.entry.path,
        severity,
        fix: fixes?.order,
      });
  },
};

export const reproducibleTime: Rule<Expectations> = {
  id: 'reproducible/time',
  class: 'not_reproducible',
  level: 'error',
  summary: 'Modification times are not one fixed value.',
  why: 'Every checkout has new times, so no two builds get the same digest.',
  example: 'b: The time is 1970-01-01T00:00:02Z; expected 1970-01-01T00:00:01Z. The same goes for 1 more entry.',
  fix: 'Write the archive with `packgate pack`, or use `tar --mtime=@0`.',
  check(expected, report, pkg): void {
    const entries = namedEntries(pkg);
    const time = expected.mtime ?? entries[0]?.mtime ?? 0;
    const wrong = entries.filter(({ mtime }) => mtime !== time);
    reportOnce(
      wrong,
      ({ mtime }) => `The time is ${formatTime(mtime)}; expected ${formatTime(time)}`,
      expected,
      report,
    );
  },
};

export const reproducibleOwner: Rule<Expectations> = {
  id: 'reproducible/owner',
  class: 'not_reproducible',
  level: 'error',
  summary: 'Entries name an owner or a group.',
  why: 'The digest then depends on who ran the build.',
  example: 'a: The owner is 1000:0; expected 0:0 and no names.',
  fix: 'Write the archive with `packgate pack`, or use `tar --owner=0 --group=0 --numeric-owner`.',
  check(expected, report, pkg): void {
    const wrong = namedEntries(pkg).filter(({ uid, gid, uname, gname }) => uid || gid || uname || gname);
    const describe = ({ uid, gid, uname, gname }: Entry): Text => {
      const names = uname || gname ? msg` (${quote(`${uname}:${gname}`)})` : '';
      return msg`The owner is ${uid}:${gid}${names}; expected 0:0 and no names`;
    };
    reportOnce(wrong, describe, expected, report);
  },
};

export const reproducibleMode: Rule<Expectations> = {
  id: 'reproducible/mode',
  class: 'not_reproducible',
  level: 'error',
  summary: 'Modes are not the plain ones that the format fixes.',
  why: "The digest then depends on the build machine's umask.",
  example: 'a: The mode is 0664; expected 0644 or 0755.',
  fix: 'Write the archive with `packgate pack`, or use `tar --mode=u=rwX,go=rX`.',
  check(expected, report, pkg): void {
    const wrong = namedEntries(pkg).filter((entry) => !expected.modesOf(entry).includes(entry.mode));
    const describe = (entry: Entry): Text =>
      `The mode is ${formatMode(entry.mode)}; expected ${expected.modesOf(entry).map(formatMode).join(' or ')}`;
    reportOnce(wrong, describe, { severity: expected.severity, fix: expected.fixes?.mode }, report);
  },
};
