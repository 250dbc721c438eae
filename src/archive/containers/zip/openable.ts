import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { formatSize, KiB } from '../../../text/units.js';
import { type Entry, hasFeature } from '../../entry.js';
import { archiveMetadataTooLarge } from '../../rules/metadata-too-large.js';
import { canDecode } from './content.js';

export const zipDirectoryWithContent: RuleInfo = {
  id: 'zip/directory-with-content',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A directory entry has content.',
  why: 'Most readers drop the content, and some write it as a file.',
  example: 'd/: The directory has 4 B of content.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

export const zipEncrypted: RuleInfo = {
  id: 'zip/encrypted',
  class: 'unsupported_version',
  level: 'error',
  kind: 'fixed',
  summary: 'An entry is encrypted, so it cannot be checked.',
  why: 'Installers cannot open it without the password, and neither can packgate.',
  example: 'a.txt: The entry is encrypted, so its content cannot be checked.',
  fix: 'Check the archive before it is encrypted, or pack it without a password.',
};

export const zipUnsupportedMethod: RuleInfo = {
  id: 'zip/unsupported-method',
  class: 'unsupported_version',
  level: 'error',
  kind: 'fixed',
  summary: 'An entry uses a method that packgate cannot open, such as PPMd or Implode.',
  why: 'What cannot be decoded cannot be checked, and many zip readers cannot open it either.',
  example: 'a.txt: The entry is compressed with PPMd, which packgate cannot open.',
  fix: 'Pack with deflate: `zip -r`, or `7z a -tzip -mm=Deflate`.',
};

export const MAX_LINK_BYTES: number = 64 * KiB;
const METHOD_NAMES: Record<number, string> = { 1: 'Shrink', 6: 'Implode', 98: 'PPMd' };

/** Reports what stands in the way of an entry's content, and says whether that can be read. */
export function checkOpenable(entry: Entry, log: FaultLog): boolean {
  const { type, size, method, path } = entry;
  if (type === 'directory' && size > 0)
    log.report(zipDirectoryWithContent, `The directory has ${formatSize(size)} of content.`, { entry: path });
  if (hasFeature(entry, 'encrypted')) {
    log.report(zipEncrypted, 'The entry is encrypted, so its content cannot be checked.', { entry: path });
    return false;
  }
  if (!canDecode(method)) {
    const name = METHOD_NAMES[method] ?? `method ${method}`;
    log.report(zipUnsupportedMethod, `The entry is compressed with ${name}, which packgate cannot open.`, {
      entry: path,
    });
    return false;
  }
  if (type === 'symlink' && size > MAX_LINK_BYTES) {
    log.report(archiveMetadataTooLarge, `The link target is longer than ${formatSize(MAX_LINK_BYTES)}.`, {
      entry: path,
    });
    return false;
  }
  return true;
}
