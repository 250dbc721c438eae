import { existsSync, lstatSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { removeIfEmpty, type Staging, withStaging } from '../../../operations/staging.js';
import { RefusalError } from '../../../report/refusal.js';
import { displayPath } from '../../../system/paths.js';
import { stagingPath } from '../../../system/write.js';
import { quote } from '../../../text/message.js';
import { findInstalled, type Installed, nameOf, readRegistry } from './registry.js';
import type { RootOptions } from './root.js';
import { rootOf, withLockedRoot } from './root.js';

export interface Removal {
  ok: true;
  error: '';
  kind: 'app' | 'kit';
  id: string;
  version: string;
  /** About other records, which could not be read. */
  warnings?: string[];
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

async function remove(root: string, target: string, options: RootOptions, staging: Staging): Promise<Removal> {
  const registry = await readRegistry(root);
  const records = findInstalled(registry, target, options.kind);
  const [{ kind, id, version, folder }] = records;
  const users = kind === 'kit' ? registry.installed.filter(({ pin }) => pin?.id === id && pin.version === version) : [];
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
  return {
    ok: true,
    error: '',
    kind,
    id,
    version,
    ...(registry.warnings.length > 0 && { warnings: registry.warnings }),
  };
}

/** Removes the app or kit that `ID` or `ID@VERSION` names. A kit that an app is pinned to stays. */
export async function uninstall(target: string, options: RootOptions = {}): Promise<Removal> {
  const root = rootOf(options);
  return withStaging(`cannot uninstall ${target}`, undefined, (staging) =>
    withLockedRoot(root, undefined, () => remove(root, target, options, staging)),
  );
}
