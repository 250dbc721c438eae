import { type Container, type Entry, isLink } from '../archive/entry.js';
import { declareRules, error, type FaultLog, warning } from '../model/rule.js';
import { quote } from '../model/text.js';
import { formatMode } from '../model/units.js';

const { rules, flag } = declareRules({
  'archive/special-file': error('invalid_archive', 'An entry is a device or a FIFO.', 'Leave it out of the archive.'),
  'archive/setuid': warning(
    'unwanted_content',
    'A file has the setuid or setgid bit.',
    'Clear the bit with `chmod u-s,g-s`, and let the installer set it if it is needed.',
  ),
  'archive/wrong-container': error(
    'invalid_archive',
    "The container is not one that the profile's format allows.",
    'Pack with the container and compression that the format asks for.',
  ),
  'link/not-allowed': error(
    'path_traversal',
    'The format allows no links, wherever they point.',
    'Pack the file itself (`tar -h --hard-dereference`).',
  ),
});

export { rules };

const SETUID_OR_SETGID = 0o6000;

export function checkSpecialFiles(log: FaultLog, entries: readonly Entry[]): void {
  for (const { type, path } of entries) {
    if (type === 'device' || type === 'fifo')
      flag(log, 'archive/special-file', `The entry is a ${type === 'fifo' ? 'FIFO' : type}.`, { entry: path });
  }
}

export function checkModes(log: FaultLog, entries: readonly Entry[]): void {
  for (const { type, path, mode } of entries) {
    if (type === 'file' && mode & SETUID_OR_SETGID) {
      flag(
        log,
        'archive/setuid',
        `The file has mode ${formatMode(mode)}, so it runs with its owner's or group's rights.`,
        { entry: path },
      );
    }
  }
}

export function refuseLinks(log: FaultLog, entries: readonly Entry[]): void {
  for (const { type, path, linkTarget } of entries.filter(isLink)) {
    flag(
      log,
      'link/not-allowed',
      `The entry is a ${type} to ${quote(linkTarget)}; the format allows only files and directories.`,
      { entry: path },
    );
  }
}

export function checkContainer(log: FaultLog, seen: Container | undefined, allowed: readonly Container[]): void {
  if (seen && !allowed.includes(seen)) {
    flag(
      log,
      'archive/wrong-container',
      `By its content the file is a ${seen}; the profile allows ${allowed.filter((name) => name !== 'file').join(' or ')}.`,
    );
  }
}
