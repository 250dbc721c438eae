import type { EntryFeature } from '../../../archive/entry.js';
import { hasFeature } from '../../../archive/entry.js';
import { rootPath } from '../../../package/root-file-system.js';
import type { Rule } from '../../../rules/rule.js';
import { climbs } from '../../../rules/system/paths.js';
import { msg, quote } from '../../../text/message.js';
import { membersOf } from '../members.js';
import type { Deb } from '../model.js';

/** Debian's base-files and its other essential packages make these. */
const ON_EVERY_SYSTEM =
  /^(?:s?bin|boot|etc(?:\/(?:default|profile\.d|apt|apt\/\w+(?:\.\w+)?\.d))?|home|lib|opt|root|run|srv|tmp|var(?:\/(?:cache|lib|log|opt|tmp))?|usr(?:\/(?:s?bin|games|include|lib|libexec|src|share(?:\/(?:doc|man|info|misc))?|local(?:\/(?:s?bin|etc|include|lib|share|src))?))?)$/;
const USER_IDS = { first: 1000, last: 59_999 };

const UNREADABLE_FEATURES: [EntryFeature, string][] = [
  ['pax', 'has a pax header'],
  ['afterGlobalPax', 'follows a global pax header'],
  ['sparse', 'is stored sparse'],
];

export const debTarFeature: Rule = {
  id: 'deb/tar-feature',
  class: 'invalid_archive',
  level: 'error',
  summary: 'The data member has a pax header, a sparse file, a name with a newline, or a hard link to nothing.',
  why: 'dpkg has a tar reader of its own, which stops there.',
  example: './usr/bin/demo: The entry has a pax header, which dpkg cannot read.',
  fix: "Write the tar in GNU format (`tar --format=gnu`). Python's tarfile and macOS's tar write pax unless told otherwise.",
  checkEntries({ entries, assembly }, report): void {
    const earlier = new Set<string>();
    for (const entry of assembly ? entries : []) {
      const words = UNREADABLE_FEATURES.find(([feature]) => hasFeature(entry, feature))?.[1];
      if (words) report(`The entry ${words}, which dpkg cannot read.`, { entry: entry.path, sharesCause: true });
      if (entry.path.includes('\n'))
        report('The name holds a newline, which dpkg does not allow.', { entry: entry.path, fix: 'Rename the file.' });
      if (entry.type === 'hardlink' && !earlier.has(rootPath(entry.linkTarget)))
        report(msg`The hard link leads to ${quote(entry.linkTarget)}, which no earlier entry is.`, {
          entry: entry.path,
          fix: 'Pack the file that it links to, before the link.',
        });
      earlier.add(rootPath(entry.path));
    }
  },
};

export const debMissingFolder: Rule<Deb> = {
  id: 'deb/missing-folder',
  class: 'schema_error',
  level: 'error',
  summary:
    'An entry lies in a folder that has no earlier entry. For a folder that every system has, this is a warning.',
  why: 'dpkg makes no folder by itself, and fails with "No such file or directory".',
  example: './usr/share/demo/a.txt: The folder "/usr/share/demo" has no entry before this one.',
  fix: 'Pack the folders too, each before its content.',
  check(_deb, report, { entries }): void {
    const known = new Set(['']);
    for (const entry of entries.filter((file) => !climbs(file))) {
      const path = rootPath(entry.path);
      const folder = path.slice(0, Math.max(0, path.lastIndexOf('/')));
      if (!known.has(folder))
        report(msg`The folder ${quote(`/${folder}`)} has no entry before this one.`, {
          entry: entry.path,
          severity: ON_EVERY_SYSTEM.test(folder) ? 'warning' : undefined,
          sharesCause: true,
        });
      known.add(folder);
      if (entry.type !== 'file') known.add(path);
    }
  },
};

export const debBuildUser: Rule<Deb> = {
  id: 'deb/build-user',
  class: 'not_reproducible',
  level: 'warning',
  summary: 'Entries belong to an ordinary account, such as that of the build.',
  why: 'Whoever has that user id on the target machine owns them, and can replace them.',
  example: './usr/bin/demo: The file belongs to the user id 1001.',
  fix: 'Build with `dpkg-deb --root-owner-group`, or under fakeroot.',
  check(_deb, report, { entries }): void {
    // dpkg goes by the name where the system has it.
    for (const { uid, uname, type, path } of entries)
      if (uid >= USER_IDS.first && uid <= USER_IDS.last && uname !== 'root' && rootPath(path) !== '')
        report(`The ${type} belongs to the user id ${uid}.`, { entry: path, sharesCause: true });
  },
};

export const debZstd: Rule = {
  id: 'deb/zstd',
  class: 'unsupported_version',
  level: 'warning',
  summary: 'A member is compressed with zstd, as Ubuntu does by default.',
  why: 'dpkg before 1.21.18 cannot open it, so the package does not install on Debian 11.',
  example: 'data.tar.zst: The member is compressed with zstd, which dpkg on Debian 11 and older cannot open.',
  fix: 'Build with `dpkg-deb -Zxz`. If no user has Debian 11, turn the rule off.',
  checkEntries({ stored, assembly }, report): void {
    const member = assembly && membersOf(stored).findLast(({ path }) => path.endsWith('.zst'));
    if (member)
      report('The member is compressed with zstd, which dpkg on Debian 11 and older cannot open.', {
        entry: member.path,
      });
  },
};
