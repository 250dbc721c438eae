import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  archiveExtensionOf,
  baseName,
  firstFolder,
  foldCase,
  isInRootFolder,
  leavesRoot,
  normalise,
  percentDecode,
  resolveInside,
  segmentsOf,
} from './paths.js';
import { rootPath } from './root-file-system.js';

test.each([
  ['a/b', 'a/b'],
  ['./a', 'a'],
  ['a/.', 'a'],
  ['a/./b', 'a/b'],
  ['/a', 'a'],
  ['a/', 'a'],
  ['a//b', 'a/b'],
  ['a\\b', 'a/b'],
  ['.', ''],
  ['.a/b./..', '.a/b./..'],
])('the normal form of %j is %j', (path, normal) => {
  expect(normalise(path)).toBe(normal);
  expect(segmentsOf(path)).toEqual(normal.split('/').filter(Boolean));
});

test('the paths that leave the root', () => {
  const leaving = ['/a', '\\a', 'c:a', './/.\\C:', '..', 'a/..', 'a\\..\\b'];
  expect([...leaving, '', 'a/b', 'ab:c', 'a/c:', '1:a', '..a', 'a..', '...'].filter(leavesRoot)).toEqual(leaving);
});

test('parts of a path', () => {
  expect(['a', './a/b/c/', ''].map(baseName)).toEqual(['a', 'c', '']);
  expect(['ab', 'ab/', './ab/c/d'].map(firstFolder)).toEqual(['', '', 'ab']);
  expect(['a/b/../c', 'a/..', 'a/../..'].map(resolveInside)).toEqual(['a/c', '', undefined]);
  expect(['a.b.TAR.gz', 'a.b.zip', 'a.b/c'].map(archiveExtensionOf)).toEqual(['.TAR.gz', '.zip', '']);
  expect(['a%20b', '100%'].map(percentDecode)).toEqual(['a b', '100%']);
  expect(['./a/b', 'a/a/b', 'a/bb', 'b'].map((path) => isInRootFolder(path, 'b'))).toEqual([true, false, false, false]);
  expect(['A', 'E\u0301', 'ß'].map(foldCase)).toEqual(['a', 'é', 'ss']);
});

test('the quick ways to a normal path agree with splitting it', () => {
  const paths = fc
    .array(fc.constantFrom('.', '..', '/', './', '\\', 'a'), { maxLength: 7 })
    .map((parts) => parts.join(''));
  const kept = (segments) => segments.filter((segment) => segment !== '' && segment !== '.').join('/');
  fc.assert(
    fc.property(paths, (path) => {
      expect(normalise(path)).toBe(kept(path.split(/[\\/]/)));
      expect(rootPath(path)).toBe(kept(path.split('/')));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
