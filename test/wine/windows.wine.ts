import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { list } from '../../dist/index.mjs';
import { tar } from '../../scripts/fixtures/tar.js';
import { zip } from '../../scripts/fixtures/zip.js';
import { ROOT } from '../../scripts/tools.js';
import { CLEAN, ESCAPING } from '../support/samples.js';
import { cli, snapshot, workspace } from '../support/workspace.js';
import { driveE, onDriveZ, setUpWine, windowsCli, windowsNode } from './wine.js';

// npm run test:wine. The bundle under Windows Node.js 20, in Wine. Symbolic links and fetch do not work there.

beforeAll(setUpWine);

const BUILT = {
  'dist/a.tgz': CLEAN,
  'dist/sub folder/b.tgz': ESCAPING,
  'dist/é/C.ZIP': zip({ a: '' }),
  'dist/notes.txt': '',
};
const pathsIn = ({ stdout }) => JSON.parse(stdout).artifacts.map(({ path }) => path);
const checked = (cwd, ...args) => windowsCli(cwd, ['check', '--format=json', ...args]);

test('it is Windows', () => {
  expect(windowsNode(ROOT, ['-p', 'process.platform']).stdout.trim()).toBe('win32');
});

test.each(['json', 'sarif', 'markdown'])('the fixtures give the same %s report as on Linux', async (format) => {
  const args = [
    'check',
    `--format=${format}`,
    ...'archive path link compression zip npm wheel jar crate deb rpm gem conda oci nested'.split(' '),
  ];
  const cwd = join(ROOT, 'fixtures');
  const { code, stdout } = windowsCli(cwd, args);
  expect({ code, stdout }).toEqual({ code: 1, stdout: (await cli(cwd, args)).stdout });
});

describe('paths', () => {
  const [A, B, C] = ['dist/a.tgz', 'dist/sub folder/b.tgz', 'dist/é/C.ZIP'];

  test.each([
    [[], [A, B, C]],
    [['dist\\sub folder\\'], [B]],
    [['dist\\*.tgz'], [A]],
    [['dist/**/*.zip'], [C]],
    [
      ['dist', '!dist\\sub folder'],
      [A, C],
    ],
    [['DIST\\A.TGZ', 'dist/a.tgz'], [A]],
    [['Dist/*.tgz', 'dist/a.tgz'], [A]],
    [
      ['dist', '!DIST/Sub Folder/*.tgz'],
      [A, C],
    ],
  ])('%j finds %j', (args, paths) => {
    expect(pathsIn(checked(workspace(BUILT), ...args))).toEqual(paths);
  });

  test('an absolute path is reported from the working folder', () => {
    const cwd = workspace(BUILT);
    expect(pathsIn(checked(cwd, `${onDriveZ(cwd).toLowerCase()}\\dist\\*.tgz`))).toEqual([A]);
  });

  test('a base in another letter case is still no artifact', () => {
    const cwd = workspace({ 'dist/a.tgz': CLEAN, 'old/a.tgz': CLEAN });
    expect(JSON.parse(checked(cwd, '--base', 'OLD').stdout).artifacts).toMatchObject([
      { path: A, changes: { base: 'a.tgz' } },
    ]);
  });

  test('a report never replaces an artifact of another letter case', () => {
    const cwd = workspace(BUILT);
    expect(windowsCli(cwd, 'check dist --output DIST\\A.TGZ').code).toBe(2);
    expect(readFileSync(join(cwd, A))).toEqual(CLEAN);
  });
});

describe('a second drive', () => {
  test('holds artifacts, and takes a report', () => {
    const drive = driveE({ 'out/a.tgz': CLEAN, 'out/b.tgz': ESCAPING });
    expect(checked(workspace(), 'E:\\out\\*.tgz', '!E:\\out\\b.tgz', '--output', 'E:\\reports\\a.json').code).toBe(0);
    expect(pathsIn({ stdout: readFileSync(join(drive, 'reports/a.json'), 'utf8') })).toEqual(['E:/out/a.tgz']);
  });

  test('takes an extraction and a package', () => {
    const [drive, cwd] = [driveE(), workspace({ 'a.tgz': CLEAN })];
    expect(windowsCli(cwd, 'extract a.tgz --to E:\\new\\tree').code).toBe(0);
    expect(windowsCli(cwd, 'pack E:\\new\\tree --output b.zip').code).toBe(0);
    expect(snapshot(drive)).toEqual({ 'new/': '', 'new/tree/': '', 'new/tree/a.txt': 'hello\n' });
  });
});

describe('extract', () => {
  test('fills an empty folder', () => {
    const cwd = workspace({ 'a.zip': zip({ 'é/a b.txt': 'a', 'empty/': '' }), 'out/': '' });
    expect(windowsCli(cwd, 'extract a.zip --to out').code).toBe(0);
    expect(snapshot(join(cwd, 'out'))).toEqual({ 'é/': '', 'é/a b.txt': 'a', 'empty/': '' });
  });

  test.each([
    [{ '..\\a': '' }],
    [{ 'C:/a': '' }],
    [{ 'a:stream': '' }],
    [{ 'nul.txt': '' }],
    [{ 'a.': '' }],
    [{ a: '1', A: '2' }],
  ])('refuses %j, and leaves nothing', (files) => {
    const cwd = workspace({ 'a.tar': tar(files) });
    expect(windowsCli(cwd, 'extract a.tar --to out').code).toBe(1);
    expect(readdirSync(cwd)).toEqual(['a.tar']);
  });
});

describe('pack', () => {
  test.each(['zip', 'tar.gz'])('writes the same %s as on Linux', async (extension) => {
    const cwd = workspace({ 'tree/b/é.txt': 'b\n', 'tree/Z.txt': 'z', 'tree/a.txt': 'a\r\n' });
    windowsCli(cwd, `pack tree --output windows.${extension}`);
    await cli(cwd, `pack tree --output linux.${extension}`);
    expect(readFileSync(join(cwd, `windows.${extension}`))).toEqual(readFileSync(join(cwd, `linux.${extension}`)));
  });

  test('leaves out its own output, in any letter case', async () => {
    const cwd = workspace({ 'tree/a.txt': 'a' });
    for (const output of ['Tree/self.zip', 'TREE\\SELF.zip'])
      expect(windowsCli(cwd, `pack tree --output ${output}`).code).toBe(0);
    expect(readdirSync(join(cwd, 'tree'))).toEqual(['a.txt', 'self.zip']);
    expect((await list(join(cwd, 'tree/self.zip'))).entries.map(({ path }) => path)).toEqual(['a.txt']);
  });
});

test("the Action's bundle annotates, sums up and sets its outputs, with its temporary folder on another drive", () => {
  const [cwd, temp] = [
    workspace({ 'app/dist/b.tgz': ESCAPING }),
    driveE({ 'event.json': '{}', output: '', summary: '' }),
  ];
  const inputs = {
    paths: 'dist\\*.tgz',
    'working-directory': 'app',
    'upload-sarif': 'false',
    comment: 'never',
    base: 'none',
  };
  const { code, stdout } = windowsNode(cwd, [onDriveZ(join(ROOT, 'dist/action.js'))], {
    ...Object.fromEntries(Object.entries(inputs).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value])),
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: onDriveZ(cwd),
    GITHUB_REPOSITORY: 'acme/demo',
    GITHUB_EVENT_NAME: 'push',
    GITHUB_EVENT_PATH: 'E:\\event.json',
    GITHUB_OUTPUT: 'E:\\output',
    GITHUB_STEP_SUMMARY: 'E:\\summary',
    RUNNER_TEMP: 'E:\\',
  });
  const written = snapshot(temp);
  const sarif = Object.entries(written).find(([path]) => path.endsWith('.sarif'))[1];
  expect(code).toBe(1);
  expect(stdout).toMatch(/^::error .*file=app\/dist\/b\.tgz/m);
  expect(written.summary).toContain('app/dist/b.tgz');
  expect(written.output).toMatch(/^verdict<<.*\r\nfail\r\n/m);
  expect(JSON.parse(sarif).runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri).toBe(
    'app/dist/b.tgz',
  );
});
