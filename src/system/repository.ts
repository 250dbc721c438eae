import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** `folder`, and each folder above it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The top of the git work tree that holds `folder`. */
export function findRepository(folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => existsSync(join(candidate, '.git')));
}

/** `folder`, and each folder above it as far as `top`. Only `folder` itself, if `top` is not above it. */
export function foldersUpTo(folder: string, top: string): string[] {
  const folders = foldersUpFrom(folder);
  return folders.slice(0, Math.max(0, folders.indexOf(top)) + 1);
}
