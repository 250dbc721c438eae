import { existsSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { parseJson } from '../../documents/json.js';
import { parseYaml } from '../../documents/yaml.js';
import { findRepository, foldersUpFrom, foldersUpTo } from '../../system/repository.js';
import { globMatcher } from '../../text/globs.js';
import type { Fields } from '../../util/fields.js';
import { fieldsOf, textOf, textsOf } from '../../util/fields.js';
import { compareBytes } from '../../util/strings.js';
import { walk } from '../discover/walk.js';
import type { PackCommand } from './commands.js';
import { fieldsIn } from './files.js';

export type PackageManager = 'npm' | 'pnpm' | 'yarn';

const LOCKFILES: [name: string, PackageManager][] = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['pnpm-workspace.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
  ['package-lock.json', 'npm'],
];

function manifestIn(folder: string): Fields {
  return fieldsIn(folder, 'package.json', parseJson);
}

/** A workspace's member has no lockfile of its own, so the nearest above it counts. */
export function packageManagerOf(cwd: string): PackageManager {
  const top = findRepository(cwd);
  for (const folder of top ? foldersUpTo(cwd, top) : foldersUpFrom(cwd)) {
    const declared = /^(npm|pnpm|yarn)@/.exec(textOf(manifestIn(folder).packageManager))?.[1] as
      | PackageManager
      | undefined;
    const manager = LOCKFILES.find(([name]) => existsSync(join(folder, name)))?.[1] ?? declared;
    if (manager) return manager;
  }
  return 'npm';
}

function workspacePatterns(cwd: string): string[] {
  const { workspaces } = manifestIn(cwd);
  const listed =
    fieldsIn(cwd, 'pnpm-workspace.yaml', parseYaml).packages ?? fieldsOf(workspaces).packages ?? workspaces;
  return textsOf(listed).map((pattern) => pattern.replace(/\/$/, ''));
}

function workspaceMembers(cwd: string): string[] {
  const patterns = workspacePatterns(cwd);
  if (patterns.length === 0) return [];

  // Package managers take `!` anywhere in the list, and `a/**` for `a` itself too.
  const isExcluded = globMatcher(
    patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1)),
  );
  const isIncluded = globMatcher(patterns.filter((pattern) => !pattern.startsWith('!')));
  const manifests = walk(cwd, {
    enters: (_path, name) => name !== 'node_modules' && !name.startsWith('.'),
    takes: (path, name) =>
      name === 'package.json' && isIncluded(posix.dirname(path)) && !isExcluded(posix.dirname(path)),
    onUnsearched: () => undefined,
  });
  return manifests.map(dirname).sort(compareBytes);
}

/** An editor extension has a package.json too, but is packed with another tool. */
function isPublished({ private: isPrivate, name, version, engines }: Fields): boolean {
  return !isPrivate && textOf(name) !== '' && textOf(version) !== '' && fieldsOf(engines).vscode === undefined;
}

/** The folders of the package in `cwd` and of its workspace's members, less the private ones. */
export function publicNodePackages(cwd: string): string[] {
  return [...new Set([cwd, ...workspaceMembers(cwd)])].filter((folder) => isPublished(manifestIn(folder)));
}

export function nodePackCommands(cwd: string): PackCommand[] {
  const manager = packageManagerOf(cwd);
  return publicNodePackages(cwd).map((folder) => {
    const { name, version } = manifestIn(folder);
    const fileName = `${textOf(name).replace(/^@/, '')}-${version}.tgz`.replace(/[\\/]/g, '-');
    // Every version of Yarn takes --filename.
    const args = (out: string): string[] =>
      manager === 'yarn' ? ['pack', '--filename', join(out, fileName)] : ['pack', '--pack-destination', out];
    return { folder, program: manager, args };
  });
}
