import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { UsageError } from '../system/errors.js';
import { foldersUpFrom } from '../system/repository.js';
import { msg, quote } from '../text/message.js';
import { findConfigIn } from './locate.js';

/** As Node.js finds a package, but without following links: the lock records these paths, and pnpm's real ones change. */
function inInstalledPackage(folder: string, name: string): string | undefined {
  const found = foldersUpFrom(folder)
    .map((each) => join(each, 'node_modules', name))
    .find(existsSync);
  if (found === undefined || statSync(found).isFile()) return found;
  const config = findConfigIn(found);
  return config && join(found, config);
}

/** The config that an item of `extends` names: a file, from the folder of the config that names it, or a package. */
export function resolveExtended(config: string, name: string): string {
  const file = resolve(dirname(config), name);
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return file;

  const isPath = name.startsWith('.') || isAbsolute(name);
  const installed = isPath ? undefined : inInstalledPackage(dirname(config), name);
  if (installed) return installed;
  const cause = isPath ? 'does not exist' : 'is neither a file nor an installed package with a packgate.yml';
  throw new UsageError(msg`the config ${quote(name)} ${cause}`);
}
