import { hasFeature, isStoredOrDeflated } from '../../../archive/entry.js';
import type { Rule } from '../../../rules/rule.js';

export const jarZipFeature: Rule = {
  id: 'jar/zip-feature',
  class: 'invalid_archive',
  level: 'error',
  summary: 'An entry is compressed by another method than deflate, or has a name or a comment that is not UTF-8.',
  why: 'Java refuses to open the whole jar.',
  example: 'a/Main.class: Java reads only entries that are stored or deflated.',
  fix: 'Pack with `jar`, Maven or Gradle.',
  checkPackage({ entries }, report): void {
    for (const entry of entries) {
      const details = { entry: entry.path, sharesCause: true };
      if (!isStoredOrDeflated(entry)) report('Java reads only entries that are stored or deflated.', details);
      else if (hasFeature(entry, 'notUtf8')) report('The name is not UTF-8.', details);
      else if (hasFeature(entry, 'commentNotUtf8')) report("The entry's comment is not UTF-8.", details);
    }
  },
};
