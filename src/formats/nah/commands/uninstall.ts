import { existsSync, lstatSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { removeIfEmpty, withStaging } from '../../../operations/staging.js';
import { RefusalError } from '../../../report/refusal.js';
import { displayPath, resolveUserPath } from '../../../system/paths.js';
import { stagingPath } from '../../../system/write.js';
import { quote } from '../../../text/message.js';
import type { RootOptions } from './install.js';
import { findInstalled, type Installed, nameOf, readRegistry } from './registry.js';

export interface Removal {
  ok: true;
  error: '';
  kind: 'app' | 'kit';
  id: string;
  version: string;
}

/** A record is only a file that anyone may have edited, so its folder must be where the installer would have put it. */
function requireInside(root: string, { kind, folder, recordPath }: Installed): void {
  const [realRoot, parent] = existsSync(dirname(folder))
    ? [realpathSync(root), realpathSync(dirname(folder))]
    : [root, dirname(folder)];
  if (
    (kind === 'app' ? /^apps\/[^/]+$/ : /^naks\/[^/]+\/[^/]+$/).test(
      displayPath(realRoot, join(parent, basename(folder))),
    )
  )
    return;
  throw new RefusalError(
    `path_traversal: the record ${basename(recordPath)} points at ${quote(folder)}, which is no ${kind} folder of this root; nothing was removed`,
  );
}

/** Removes the app or kit that `ID` or `ID@VERSION` names. A kit that an app is pinned to stays. */
export function uninstall(target: string, options: RootOptions): Promise<Removal> {
  const root = resolveUserPath(options.cwd ?? '.', options.root);
  return withStaging(`cannot uninstall ${target}`, undefined, async (staging) => {
    const registry = await readRegistry(root);
    const records = findInstalled(registry, target, options.kind);
    const [{ kind, id, version, folder }] = records;
    const users = kind === 'kit' ? registry.filter(({ pin }) => pin?.id === id && pin.version === version) : [];
    if (users.length > 0)
      throw new RefusalError(
        `the kit ${id}@${version} is in use by ${users.map(nameOf).join(', ')}; uninstall that first`,
      );
    requireInside(root, records[0]);

    // A rename takes the folder away at once, and can be undone if the record will not go.
    const aside = lstatSync(folder, { throwIfNoEntry: false }) && stagingPath(join(root, 'removed'));
    if (aside) renameSync(folder, aside);
    try {
      for (const { recordPath } of records) rmSync(recordPath);
    } catch (problem) {
      if (aside) renameSync(aside, folder);
      throw problem;
    }
    if (aside) staging.temporary(aside);
    if (kind === 'kit') removeIfEmpty(dirname(folder));
    return { ok: true, error: '', kind, id, version };
  });
}
