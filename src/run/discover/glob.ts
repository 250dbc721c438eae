import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Source } from '../../archive/source.js';
import { archiveExtensionOf } from '../../package/paths.js';
import { pathInside, withCaseOnDisk } from '../../system/paths.js';
import { globMatcher } from '../../text/globs.js';
import { picomatch } from '../../util/libraries.js';
import { isDependencyFolder, type Walk, walk } from './walk.js';

export function startsAsArchive(path: string): boolean {
  let source: Source | undefined;
  try {
    source = Source.open(path, false);
    // A zip's signature, or the magic of a tar header.
    return /^PK.{2}[^ -~]|^.{257}ustar/s.test(source.read(0, 262).toString('latin1'));
  } catch {
    return false;
  } finally {
    source?.close();
  }
}

function split(cwd: string, pattern: string): { start: string; glob: string } {
  const { base, glob } = picomatch().scan(pattern.replaceAll('\\', '/'));
  return { start: withCaseOnDisk(resolve(cwd, base)), glob };
}

/** The extension of a pattern matches in any letter case: `*.zip` finds `A.ZIP`. */
function matcherOf(glob: string): (path: string) => boolean {
  const matches = globMatcher([glob]);
  return (path) => {
    const extension = archiveExtensionOf(path);
    return matches(path) || matches(path.slice(0, path.length - extension.length) + extension.toLowerCase());
  };
}

export function expandGlob(
  cwd: string,
  pattern: string,
  onUnsearched: Walk['onUnsearched'],
  isWanted: (name: string) => boolean,
): string[] {
  const { start, glob } = split(cwd, pattern);
  if (!existsSync(start)) return [];
  const matches = matcherOf(glob);
  const maxDepth = glob.includes('**') ? Infinity : glob.split('/').length;
  // `dist/*` also matches checksums and notes; only a pattern that names an ending vouches for every match.
  const isOpenEnded = /[*/]$/.test(glob);
  return walk(start, {
    enters: (path, name) => path.split('/').length < maxDepth && (!isDependencyFolder(name) || glob.includes(name)),
    takes: (path, name) => matches(path) && (!isOpenEnded || isWanted(name) || startsAsArchive(join(start, path))),
    onUnsearched,
  });
}

/** Whether a file is what a path or glob names, or lies in a folder that it names. */
export function coverage(cwd: string, pattern: string): (file: string) => boolean {
  const literal = withCaseOnDisk(resolve(cwd, pattern.replaceAll('\\', '/')));
  const { start, glob } = split(cwd, pattern);
  const matches = matcherOf(glob);
  const holds = globMatcher([`${glob}/*/**`, `${glob}/*`]);

  return (file) => {
    const path = glob === '' ? undefined : pathInside(start, file);
    return pathInside(literal, file) !== undefined || (path !== undefined && (matches(path) || holds(path)));
  };
}

/** Whether one of the `!` patterns among these covers a file. */
export function excludedBy(cwd: string, patterns: readonly string[]): (file: string) => boolean {
  const tests = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => coverage(cwd, pattern.slice(1)));
  return (file) => tests.some((covers) => covers(file));
}
