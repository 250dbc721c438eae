import { indexPaths } from '../../package/collisions.js';
import { normalise } from '../../package/paths.js';
import { msg, quote } from '../../text/message.js';
import type { Rule } from '../rule.js';

export const archiveNameClash: Rule = {
  id: 'archive/name-clash',
  class: 'invalid_archive',
  level: 'error',
  summary: 'Some unpackers give an entry another name, and that is the name of another entry.',
  why: 'Those unpackers write it over the file that was checked.',
  example: 'é: Some unpackers name the entry "a", and so write it over that file.',
  fix: 'Rebuild the archive from its files with a standard tool.',
  checkEntries({ entries }, report): void {
    for (const entry of entries) {
      const other = entry.alias === undefined ? undefined : indexPaths(entries).byPath.get(normalise(entry.alias));
      if (other && other !== entry && !(other.type === 'directory' && entry.type === 'directory'))
        report(msg`Some unpackers name the entry ${quote(entry.alias)}, and so write it over that ${other.type}.`, {
          entry: entry.path,
        });
    }
  },
};
