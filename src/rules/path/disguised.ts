import { compatibilityForm, leavesRoot } from '../../package/paths.js';
import { msg, quote } from '../../text/message.js';
import type { Rule } from '../rule.js';
import { escapeOf } from './containment.js';
import { unusualNames } from './unusual-names.js';

/** Windows drops the spaces at the end of a segment. */
const PADDED_PARENT = /(?:^|[\\/])\.\. +(?:[\\/]|$)/;

export const pathDisguised: Rule = {
  id: 'path/disguised',
  class: 'path_traversal',
  level: 'error',
  summary: 'A name uses characters that look like, or fold into, a separator or a dot.',
  why: 'The name passes a plain test for "..", and some systems then turn it into one.',
  example: '．．／a: Under Unicode folding (NFKC) the name becomes "../a", which leaves the target folder.',
  fix: 'Rename the entry with plain ASCII dots and slashes.',
  checkEntries(pkg, report): void {
    for (const { entry, name } of unusualNames(pkg).filter((named) => !escapeOf(named))) {
      const folded = compatibilityForm(name);
      if (leavesRoot(folded))
        report(msg`Under Unicode folding (NFKC) the name becomes ${quote(folded)}, which leaves the target folder.`, {
          entry: entry.path,
        });
      else if (PADDED_PARENT.test(folded))
        report('A segment is ".." and spaces, which Windows reads as "..".', { entry: entry.path });
    }
  },
};
