// The fix for an absent file names the cause, and the finding stands on the importing line of the tracked source.

import { describe, expect, test } from 'vitest';
import { json, under } from '../scripts/fixtures/files.js';
import { check } from '../src/run/check.js';
import { npmPackage } from './samples/npm.js';
import { vsix } from './samples/vsix.js';
import { commitAll, findingsIn, workspace, write } from './support/workspace.js';

const INDEX = { 'index.js': "require('./lib/a');\n" };
const MANIFEST = { 'package.json': json({ name: 'demo' }) };

async function hintFor(fields, onDisk) {
  const cwd = workspace({ ...MANIFEST, ...INDEX, ...onDisk, 'demo.tgz': npmPackage(fields, INDEX) });
  const [finding, ...others] = findingsIn(await check({ cwd, paths: ['demo.tgz'] }));
  expect(others).toEqual([]);
  return finding.hint;
}

describe('a file that the workspace has', () => {
  test.each([
    [{ files: ['index.js'] }, {}, '`files` in package.json leaves it out. Add "lib" to it.'],
    [
      { files: ['./lib/b.js'] },
      { '.gitignore': 'lib' },
      '`files` in package.json leaves it out. Add "lib/a.js" to it.',
    ],
    [{ files: ['./lib/', '!lib/a.*'] }, {}, '"!lib/a.*" in `files` leaves it out. Add "lib/a.js" after it.'],
    [
      {},
      { '.npmignore': '\ufeff# Sources\r\nlib\r\n', '.gitignore': '*.js' },
      '"lib" on line 2 of ".npmignore" leaves it out. Add the line "!/lib/" below it.',
    ],
    [
      {},
      { '.npmignore': 'a.js' },
      '"a.js" on line 1 of ".npmignore" leaves it out. Add the line "!/lib/a.js" below it.',
    ],
    [
      {},
      { '.gitignore': '/lib/' },
      '"/lib/" on line 1 of ".gitignore" leaves it out, since there is no .npmignore. Add `files` to package.json, with "lib" and all else that users need.',
    ],
    [
      { files: ['lib'] },
      { 'lib/.gitignore': '*' },
      '"*" on line 1 of "lib/.gitignore" leaves it out. Put an empty .npmignore beside that file, which npm then reads instead.',
    ],
  ])('%j with %j', async (fields, settings, cause) => {
    expect(await hintFor(fields, { 'lib/a.js': '', ...settings })).toBe(`"lib/a.js" is in the workspace, but ${cause}`);
  });

  test('and that no setting excludes was written too late', async () => {
    expect(await hintFor({ files: ['lib'] }, { 'lib/a/index.js': '', '.gitignore': 'lib' })).toBe(
      '"lib/a/index.js" is in the workspace, and no setting seems to leave it out, so it was probably written after packing. Build first, and then pack.',
    );
  });

  test('is traced to .vscodeignore for an extension', async () => {
    const main = { 'out/main.js': "require('./a');" };
    const cwd = workspace({
      ...MANIFEST,
      ...main,
      'out/a.js': '',
      '.vscodeignore': 'src/**\nout\n!out/main.js\n',
      'demo.vsix': vsix({}, main),
    });
    expect(findingsIn(await check({ cwd }))).toMatchObject([
      {
        hint: '"out/a.js" is in the workspace, but "out" on line 2 of ".vscodeignore" leaves it out. Add the line "!out/a.js".',
      },
    ]);
  });
});

test('a file that the workspace lacks too was not built', async () => {
  expect(await hintFor({}, {})).toMatch(/^The workspace has no such file either, so the build did not run/);
});

test('no cause is guessed from a workspace that the package was not packed from', async () => {
  expect(await hintFor({}, { 'package.json': json({ name: 'other' }) })).toMatch(/^Build before packing/);
  const cwd = workspace({ ...MANIFEST, 'demo.tgz': npmPackage({}, INDEX) });
  expect(findingsIn(await check({ cwd }))).toMatchObject([{ hint: expect.stringMatching(/^Build before packing/) }]);
});

describe('the importing line', () => {
  async function findingIn(sources) {
    const compiled = { 'index.js': undefined, 'out/lib/a.js': "'use strict';\nconst b = require('./b.js');\n" };
    const cwd = workspace({
      'packages/demo/package.json': MANIFEST['package.json'],
      ...under('packages/demo', sources),
    });
    commitAll(cwd);
    write(cwd, {
      'packages/demo/out/lib/a.js': '',
      'packages/demo/out/lib/b.js': '',
      'dist/demo.tgz': npmPackage({ main: 'out/lib/a.js', files: ['out/lib/a.js'] }, compiled),
    });
    return findingsIn(await check({ cwd }))[0];
  }
  const IMPORTING = "// A\n\nimport { b } from './b';\n";

  test('is that of the source of the same name', async () => {
    expect(await findingIn({ 'src/lib/a.ts': IMPORTING, 'src/a.ts': IMPORTING, 'src/c.ts': IMPORTING })).toMatchObject({
      line: 2,
      source: { path: 'packages/demo/src/lib/a.ts', line: 3 },
      snippet: { text: "const b = require('./b.js');" },
      hint: expect.stringContaining('Add "out/lib/b.js" to it'),
    });
  });

  test('is, for a bundle, that of the one source that has the import', async () => {
    const { source } = await findingIn({ 'src/c.ts': IMPORTING, 'test/c.ts': IMPORTING, 'src/d.ts': '' });
    expect(source).toEqual({ path: 'packages/demo/src/c.ts', line: 3 });
  });

  test('is left out when several could be meant', async () => {
    expect((await findingIn({ 'src/c.ts': IMPORTING, 'src/d.ts': IMPORTING })).source).toBeUndefined();
  });
});
