import { existsSync, fstatSync, realpathSync, statSync } from 'node:fs';
import nodePath, { basename, dirname, join, type PlatformPath, relative, resolve, sep } from 'node:path';

/** How reports name a file: from the working folder, with forward slashes. */
export function displayPath(cwd: string, absolute: string): string {
  return relative(cwd, absolute).split(sep).join('/') || '.';
}

/** Where disks commonly ignore letter case. */
const MAY_IGNORE_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** An absolute path, spelt as the disk spells it, so that two names of one file compare as equal. Links stay links. */
export function withCaseOnDisk(path: string): string {
  const [folder, name] = [dirname(path), basename(path)];
  if (!MAY_IGNORE_CASE || folder === path) return path;
  const stored = storedNameOf(path);
  return join(withCaseOnDisk(folder), stored?.toLowerCase() === name.toLowerCase() ? stored : name);
}

function storedNameOf(path: string): string | undefined {
  try {
    return basename(realpathSync.native(path));
  } catch {
    return undefined;
  }
}

/** Backslashes are separators on every system, unless a file really has one in its name. */
export function resolveUserPath(cwd: string, path: string): string {
  const literal = resolve(cwd, path);
  return withCaseOnDisk(
    path.includes('\\') && !existsSync(literal) ? resolve(cwd, path.replaceAll('\\', '/')) : literal,
  );
}

/** A file's path from a folder that holds it, with forward slashes. From one drive to another there is no such path. */
export function pathInside(folder: string, file: string, platform: PlatformPath = nodePath): string | undefined {
  const path = platform.relative(folder, file);
  const segments = path.split(platform.sep);
  return platform.isAbsolute(path) || segments[0] === '..' ? undefined : segments.join('/') || '.';
}

/** The same for every name of one file, whatever their links and letter case. Undefined where there is no file. */
export function fileIdOf(file: string | number): string | undefined {
  try {
    const { dev, ino } =
      typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

export function isSameFile(a: string | number, b: string | number): boolean {
  const id = fileIdOf(a);
  return id !== undefined && id === fileIdOf(b);
}
