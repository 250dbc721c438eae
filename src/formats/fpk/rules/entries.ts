import { type Entry, hasFeature } from '../../../archive/entry.js';
import type { Rule } from '../../../rules/rule.js';
import { isUnsafePath, MANIFEST, PAYLOAD, UNSAFE_PATH_CLAUSE } from '../manifest.js';

function findLayoutFault(entry: Entry): string | undefined {
  const { path, type, index } = entry;
  if (type !== 'file') return `The entry is a ${type}; an artifact holds only regular files.`;
  if (hasFeature(entry, 'sparse') || hasFeature(entry, 'contiguous'))
    return 'The entry is a sparse or contiguous file; an artifact holds only regular files.';
  if (path === MANIFEST) return index > 0 ? `${MANIFEST} is entry ${index + 1}; it must be the first.` : undefined;
  return path.startsWith(PAYLOAD) ? undefined : `The entry is neither ${MANIFEST} nor under ${PAYLOAD}.`;
}

export const fpkLayout: Rule = {
  id: 'fpk/layout',
  class: 'invalid_archive',
  level: 'error',
  summary: 'An entry is not a regular file, lies outside `payload/`, or comes before `manifest.json`.',
  why: "The format's readers refuse the artifact.",
  example: 'manifest.json: manifest.json is entry 3; it must be the first.',
  fix: 'Write the artifact with `packgate pack` or `filepacks pack`.',
  checkEntries({ entries }, report): void {
    for (const entry of entries) {
      const message = findLayoutFault(entry);
      if (message) report(message, { entry: entry.path });
    }
  },
};

export const fpkUnsafePath: Rule = {
  id: 'fpk/unsafe-path',
  class: 'path_traversal',
  level: 'error',
  summary:
    'A path is absolute, or has a backslash, a control character, or an empty, `.` or `..` segment. A name such as `a:b` is a warning.',
  why: "It could reach outside the target folder, and the format's readers refuse it.",
  example: 'manifest.json:8: The listed path "C:/a" is not a relative path of plain segments with forward slashes.',
  fix: 'Rename the file, and pack again.',
  checkEntries({ entries }, report): void {
    for (const { type, path } of entries) {
      // A leading "./" outside the payload is a fault of the layout, and needs no second finding.
      const name = path.startsWith(PAYLOAD) ? path.slice(PAYLOAD.length) : path.replace(/^\.\//, '');
      if (type !== 'directory' && isUnsafePath(name)) report(`The name ${UNSAFE_PATH_CLAUSE}.`, { entry: path });
      else if (/^[A-Za-z]:/.test(name))
        report('Windows reads the start of the name as a drive.', { entry: path, severity: 'warning' });
    }
  },
};
