import { filesOf } from '../../../archive/entry.js';
import { normalise } from '../../../package/paths.js';
import { isSamplePath } from '../../../package/samples.js';
import type { Rule } from '../../../rules/rule.js';
import { formatMode } from '../../../text/units.js';
import { UNRUNNABLE_PROGRAM } from '../programs.js';

const OWNER_READ = 0o400;
const OWNER_READ_AND_SEARCH = 0o500;
/** Their loaders go by no mode. */
const NEVER_UNPACKED = /\.(?:apk|aab|aar|egg|xpi|(?:msix|appx)(?:bundle)?|[hj]pi|nbm|pyz)$/i;

export const archiveNotExecutable: Rule = {
  id: 'archive/not-executable',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'A program at the top or in a `bin` folder has no execute bit.',
  why: 'After unpacking, running it fails with "Permission denied".',
  example: 'bin/tool: The file is an ELF program, but its mode is 0644.',
  fix: 'Run `chmod +x` before packing. actions/upload-artifact drops the bit, and so do zip tools on Windows.',
  checkEntries({ entries, tree, fileName }, report): void {
    for (const file of NEVER_UNPACKED.test(fileName) ? [] : filesOf(entries)) {
      const kind = tree.fact(UNRUNNABLE_PROGRAM, file);
      if (!kind || isSamplePath(normalise(file.path))) continue;
      const cause =
        file.storedMode === 0 ? 'the archive gives it no Unix mode' : `its mode is ${formatMode(file.mode)}`;
      report(`The file is ${kind}, but ${cause}.`, { entry: file.path, sharesCause: true });
    }
  },
};

export const archiveUnreadableMode: Rule = {
  id: 'archive/unreadable-mode',
  class: 'invalid_archive',
  level: 'warning',
  summary: "A file's or folder's mode does not let its owner read it.",
  why: 'After unpacking, only root can open it.',
  example: 'a: The file has mode 0000, so its owner cannot read it.',
  fix: 'Give files the mode 644 or 755, and folders 755. Zip libraries write 000 when they are given no mode.',
  checkEntries({ entries, fileName }, report): void {
    for (const { type, mode, path } of NEVER_UNPACKED.test(fileName) ? [] : entries) {
      const needed = type === 'directory' ? OWNER_READ_AND_SEARCH : OWNER_READ;
      if ((type === 'file' || type === 'directory') && (mode & needed) !== needed)
        report(`The ${type} has mode ${formatMode(mode)}, so its owner cannot read it.`, {
          entry: path,
          sharesCause: true,
        });
    }
  },
};
