import { type Entry, hasFeature, isStoredOrDeflated } from '../../../../archive/entry.js';
import type { Rule } from '../../../../rules/rule.js';
import { plural } from '../../../../text/units.js';

const REFUSED: Record<string, (entry: Entry) => boolean> = {
  'a data descriptor': (entry) => hasFeature(entry, 'descriptor'),
  'a method other than stored and deflate': (entry) => !isStoredOrDeflated(entry),
  'a comment': (entry) => hasFeature(entry, 'comment'),
  'a name that is not printable UTF-8': (entry) =>
    hasFeature(entry, 'notUtf8') || /[^ -~\u0080-\uffff]/.test(entry.path),
  'a repeated zip64 or Unicode path field': (entry) => hasFeature(entry, 'repeatedExtra'),
};

export const wheelZipFeature: Rule = {
  id: 'wheel/zip-feature',
  class: 'invalid_archive',
  level: 'error',
  kind: 'upload',
  summary: 'The zip uses something that PyPI refuses, such as data descriptors, entry comments or a prefix.',
  why: 'PyPI takes only zips that every installer reads alike, and the upload fails with HTTP 400.',
  example: 'demo/__init__.py: PyPI refuses an entry with a comment; the wheel has 4 such entries.',
  fix: 'Write the wheel to a file, not a pipe; `packgate pack` rewrites it in a plain form.',
  checkPackage({ entries, archive }, report): void {
    for (const [feature, isUsedBy] of Object.entries(REFUSED)) {
      const users = entries.filter(isUsedBy);
      if (users.length === 0) continue;
      const count = plural(users.length, 'such entry', 'such entries');
      report(`PyPI refuses an entry with ${feature}; the wheel has ${count}.`, {
        entry: users[0]?.path,
        subject: feature,
      });
    }
    const { prefix, padding, signingBlock, hasFiller, zip64Extension } = archive.envelope;
    if (prefix > 0 || padding > 0 || signingBlock || hasFiller)
      report("PyPI refuses bytes before, between or after the zip's records.", { subject: 'bytes' });
    if (zip64Extension) report('PyPI refuses zip64 extensible data.', { subject: 'zip64' });
  },
};
