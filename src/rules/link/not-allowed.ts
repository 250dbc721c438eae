import { isLink } from '../../archive/entry.js';
import { msg, quote } from '../../text/message.js';
import type { Rule } from '../rule.js';

export const linkNotAllowed: Rule = {
  id: 'link/not-allowed',
  class: 'path_traversal',
  level: 'error',
  summary: 'The format allows no links, wherever they point.',
  why: "The format's own loader refuses a package with a link.",
  example: 'a.so: The entry is a symlink to "model.elf"; the format allows only files and directories.',
  fix: 'Pack the file itself (`tar -h --hard-dereference`).',
  checkEntries({ entries }, report): void {
    for (const { type, path, linkTarget } of entries.filter(isLink))
      report(msg`The entry is a ${type} to ${quote(linkTarget)}; the format allows only files and directories.`, {
        entry: path,
      });
  },
};
