import { posix } from 'node:path';
import { LONG_NAME_BYTES } from '../../../archive/read-context.js';
import type { Collision } from '../../../package/collisions.js';
import { findBadParents, indexPaths } from '../../../package/collisions.js';
import { normalise } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Rpm } from '../model.js';

/** Empty for a link that no file system can hold, whose target would take long to go through for each file. */
function realPathOf({ entry, other: link }: Collision): string {
  if (link.linkTarget.length > LONG_NAME_BYTES) return '';
  const linkPath = normalise(link.path);
  const below = normalise(entry.path).slice(linkPath.length + 1);
  return normalise(posix.resolve('/', posix.dirname(linkPath), link.linkTarget, below));
}

export const rpmFileBelowLink: Rule<Rpm> = {
  id: 'rpm/file-below-link',
  class: 'schema_error',
  level: 'error',
  summary: 'A file is listed below a symbolic link of the same package.',
  why: 'rpm makes a folder for the file first, and the install then fails at the link.',
  example: 'opt/a/b: The file lies below the symbolic link "opt/a".',
  fix: 'List the file in `%files` under its real path only.',
  check(_rpm, report, { entries }): void {
    const { byPath } = indexPaths(entries);
    for (const collision of findBadParents(byPath).filter(({ other }) => other.type === 'symlink')) {
      const { entry, other } = collision;
      // rpm skips a file that it has already installed under its real path.
      const isInstalledBefore = (byPath.get(realPathOf(collision))?.index ?? Infinity) < entry.index;
      if (!isInstalledBefore)
        report(msg`The file lies below the symbolic link ${quote(other.path)}.`, {
          entry: entry.path,
          sharesCause: true,
        });
    }
  },
};
