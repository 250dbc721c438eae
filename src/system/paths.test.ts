import { posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { pathInside } from './paths.js';

test('a file is inside a folder only below it, and never on another drive', () => {
  const files = ['C:\\a\\b\\c', 'C:\\a', 'C:\\a\\..b', 'C:\\ab', 'D:\\a\\b', '\\\\server\\share\\a'];
  expect(files.map((file) => pathInside('C:\\a', file, win32))).toEqual([
    'b/c',
    '.',
    '..b',
    undefined,
    undefined,
    undefined,
  ]);
  expect(['/a/b', '/'].map((file) => pathInside('/a', file, posix))).toEqual(['b', undefined]);
});
