import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';

/** How reports name a file: from the working folder, with forward slashes. */
export function displayPath(cwd: string, absolute: string): string {
  return relative(cwd, absolute).split(sep).join('/') || '.';
}

/** Backslashes are separators on every system, unless a file really has one in its name. */
export function resolveUserPath(cwd: string, path: string): string {
  const literal = resolve(cwd, path);
  return path.includes('\\') && !existsSync(literal) ? resolve(cwd, path.replaceAll('\\', '/')) : literal;
}
