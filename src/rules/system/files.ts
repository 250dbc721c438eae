import { filesOf } from '../../archive/entry.js';
import { rootPath } from '../../package/root-file-system.js';
import { formatMode } from '../../text/units.js';
import type { Rule } from '../rule.js';
import type { SystemPackage } from './model.js';

const WRITABLE_BY_ALL = 0o002;
const STICKY = 0o1000;

export const systemWorldWritable: Rule<SystemPackage> = {
  id: 'system/world-writable',
  class: 'schema_error',
  level: 'warning',
  summary: 'A deb or an rpm installs a file, or a folder without the sticky bit, that everyone may write to.',
  why: 'Any account on the machine can replace what root and others then run or read.',
  example: './usr/bin/demo: The file has mode 0777, so every account can change it.',
  fix: 'Give files the mode 644 or 755, and folders 755. A Windows drive shows every file as 777.',
  check(_system, report, { entries }): void {
    for (const { type, mode, path } of entries) {
      const isOpen = type === 'file' || (type === 'directory' && !(mode & STICKY) && rootPath(path) !== '');
      if (isOpen && mode & WRITABLE_BY_ALL)
        report(`The ${type} has mode ${formatMode(mode)}, so every account can change it.`, {
          entry: path,
          sharesCause: true,
        });
    }
  },
};

export const systemStrayFolder: Rule<SystemPackage> = {
  id: 'system/stray-folder',
  class: 'schema_error',
  level: 'warning',
  summary: 'A deb or an rpm installs files under /tmp or /home.',
  why: "That is most often the build machine's path. /tmp is emptied, and /home belongs to the users.",
  example: './home/runner/demo: The file is installed under /home.',
  fix: 'Give it a destination under /usr or /opt.',
  check(_system, report, { entries }): void {
    for (const { path } of filesOf(entries)) {
      const folder = /^(?:\.?\/)?(tmp|home)\//.exec(path)?.[1];
      if (folder) report(`The file is installed under /${folder}.`, { entry: path, sharesCause: true });
    }
  },
};

export const systemOverwrittenConfig: Rule<SystemPackage> = {
  id: 'system/overwritten-config',
  class: 'schema_error',
  level: 'off',
  summary: 'A deb or an rpm has a file under /etc that is not marked as configuration.',
  why: 'An upgrade overwrites what the user has changed in it.',
  example: './etc/demo.conf: The file is not marked as configuration, so an upgrade overwrites it.',
  fix: 'List it in `conffiles`, mark it `%config(noreplace)`, or give it the type `config` in nfpm.',
  check({ isConfig }, report, { entries }): void {
    for (const { path } of filesOf(entries))
      if (rootPath(path).startsWith('etc/') && !isConfig(rootPath(path)))
        report('The file is not marked as configuration, so an upgrade overwrites it.', { entry: path });
  },
};
