import { type Entry, has } from '../../archive/entry.js';
import { plural } from '../../model/units.js';
import type { Package } from '../../rules/package.js';
import { flag } from './rules.js';

const REFUSED: Record<string, (entry: Entry) => boolean> = {
  'a data descriptor': (entry) => has(entry, 'descriptor'),
  'a method other than stored and deflate': ({ method }) => method !== 0 && method !== 8,
  'a comment': (entry) => has(entry, 'comment'),
  'a name that is not printable UTF-8': (entry) => has(entry, 'notUtf8') || /[^ -~\u0080-\uffff]/.test(entry.path),
  'a repeated zip64 or Unicode path field': (entry) => has(entry, 'repeatedExtra'),
};

/** PyPI's zip rules, beyond those that every zip has to meet here. */
export function checkUploadZip(pkg: Package): void {
  const { prefix, padding, signingBlock, zip64Extension } = pkg.reading.envelope;
  for (const [feature, isUsedBy] of Object.entries(REFUSED)) {
    const users = pkg.entries.filter(isUsedBy);
    if (users.length > 0)
      flag(
        pkg,
        'wheel/zip-feature',
        `PyPI refuses an entry with ${feature}; the wheel has ${plural(users.length, 'such entry', 'such entries')}.`,
        { entry: users[0]?.path, subject: feature },
      );
  }
  if (prefix > 0 || padding > 0 || signingBlock)
    flag(pkg, 'wheel/zip-feature', "PyPI refuses bytes before, between or after the zip's records.", {
      subject: 'bytes',
    });
  if (zip64Extension) flag(pkg, 'wheel/zip-feature', 'PyPI refuses zip64 extensible data.', { subject: 'zip64' });
}
