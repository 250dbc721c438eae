import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf } from '../../system/errors.js';

const DEPENDENCY_FOLDERS = new Set([
  '.git',
  '.hg',
  '.svn',
  'node_modules',
  'bower_components',
  'vendor',
  'site-packages',
  'WEB-INF',
  '.venv',
  'venv',
  '.tox',
  '.nox',
  '.cache',
  '.cargo',
  '.gradle',
  '.m2',
  '.mvn',
  '.npm',
  '.nuget',
  '.pnpm-store',
  '.terraform',
  '.yarn',
]);
const FIXTURE_FOLDER = /^(?:_*(?:test[-_]?)?fixtures?_*|test[-_]?(?:data|files|resources))$/i;
const TEST_FOLDER = /^(?:tests?|__tests__|spec)$/i;

export function isDependencyFolder(name: string): boolean {
  return DEPENDENCY_FOLDERS.has(name);
}

/** Folders whose archives are not the build's own: dependencies, caches and test fixtures. */
export function isSkippedBySearch(name: string, parentName: string): boolean {
  const isTestInput = TEST_FOLDER.test(parentName) && /^(?:resources|data|assets|samples)$/i.test(name);
  return (
    isDependencyFolder(name) ||
    FIXTURE_FOLDER.test(name) ||
    isTestInput ||
    (parentName === 'gradle' && name === 'wrapper')
  );
}

export interface Walk {
  /** Whether to look into a folder; `path` counts from the start of the walk, with forward slashes. */
  enters(path: string, name: string): boolean;
  takes(path: string, name: string): boolean;
  onUnsearched(folder: string, cause: string): void;
}

/** A broken or looping link counts as a file, so that it is reported if its name is wanted. */
function isLinkToFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The wanted files below `start`. Links to folders are not followed, so no loop can trap the walk. */
export function walk(start: string, { enters, takes, onUnsearched }: Walk): string[] {
  const found: string[] = [];
  const pending = [''];
  for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
    let children: Dirent[];
    try {
      children = readdirSync(join(start, folder), { withFileTypes: true });
    } catch (problem) {
      onUnsearched(join(start, folder), causeOf(problem));
      continue;
    }
    const isVirtualEnvironment =
      folder !== '' && children.some(({ name }) => name === 'pyvenv.cfg' || name === 'conda-meta');
    for (const child of isVirtualEnvironment ? [] : children) {
      const path = folder + child.name;
      if (child.isDirectory()) {
        if (enters(path, child.name)) pending.push(`${path}/`);
      } else if (takes(path, child.name) && !(child.isSymbolicLink() && isLinkToFolder(join(start, path))))
        found.push(join(start, path));
    }
  }
  return found;
}
