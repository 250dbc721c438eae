import { formatMode } from '../../text/units.js';
import type { Rule } from '../rule.js';

const SETUID_OR_SETGID = 0o6000;

export const archiveSpecialFile: Rule = {
  id: 'archive/special-file',
  class: 'invalid_archive',
  level: 'error',
  summary: 'An entry is a device or a FIFO.',
  why: "Unpacked by root, a device gives access to the machine's disks or memory; a FIFO makes its readers hang.",
  example: 'null: The entry is a device.',
  fix: 'Leave it out of the archive.',
  checkEntries({ entries }, report): void {
    for (const { type, path } of entries)
      if (type === 'device' || type === 'fifo')
        report(`The entry is a ${type === 'fifo' ? 'FIFO' : type}.`, { entry: path });
  },
};

export const archiveSetuid: Rule = {
  id: 'archive/setuid',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'A file has the setuid or setgid bit.',
  why: "Unpacked by root, the program gives every user root's rights.",
  example: "su: The file has mode 4755, so it runs with its owner's or group's rights.",
  fix: 'Clear the bit with `chmod u-s,g-s`, and let the installer set it if it is needed.',
  checkEntries({ entries }, report): void {
    for (const { type, path, mode } of entries) {
      if (type === 'file' && mode & SETUID_OR_SETGID)
        report(`The file has mode ${formatMode(mode)}, so it runs with its owner's or group's rights.`, {
          entry: path,
        });
    }
  },
};
