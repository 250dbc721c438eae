import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { hasPolicyFileName } from '../config/locate.js';
import { hasKnownExtension } from '../formats/index.js';
import { UsageError } from '../system/errors.js';
import { fileIdOf, withCaseOnDisk } from '../system/paths.js';
import { startsAsArchive } from './discover/glob.js';

export function holdsArchive(path: string): boolean {
  return hasKnownExtension(path) || startsAsArchive(path);
}

/** What would be lost if this file were replaced. */
function whatItHolds(path: string, inputIds: ReadonlySet<string | undefined>): string | undefined {
  if (holdsArchive(path)) return 'an archive';
  if (hasPolicyFileName(path)) return 'a config or a lock';
  return inputIds.has(fileIdOf(path)) ? 'an input of this run' : undefined;
}

/**
 * Refuses to write a report or a baseline over a file that is worth more. It happens when the value of a flag is
 * forgotten, as in `--output dist/*.zip`. `inputs` are absolute.
 */
export function protectFromOverwriting(cwd: string, destinations: readonly string[], inputs: readonly string[]): void {
  const paths = destinations.map((destination) => withCaseOnDisk(resolve(cwd, destination)));
  const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
  const inputIds = new Set(paths.some(isFile) ? inputs.map(fileIdOf) : []);

  for (const [index, path] of paths.entries()) {
    const isRepeated = paths.indexOf(path) < index && (isFile(path) || !existsSync(path));
    if (isRepeated) throw new UsageError(`${destinations[index]} is named for two outputs; give each its own file`);

    const content = isFile(path) && whatItHolds(path, inputIds);
    if (content)
      throw new UsageError(
        `${destinations[index]} is ${content}, and would be overwritten; name another file to write`,
      );
  }
}
