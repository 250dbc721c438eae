import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../src/index.js';
import { HELLO_TAR, HELLO_ZIP } from './samples/archives.js';
import { brief, cli, commitAll, workspace, write } from './support/workspace.js';

const archives = (paths) => Object.fromEntries(paths.map((path) => [path, HELLO_ZIP]));
const markers = (paths) => Object.fromEntries(paths.map((path) => [path, '']));
const pathsOf = ({ artifacts }) => artifacts.map(({ path }) => path);

test.each([
  [
    'Maven',
    ['pom.xml'],
    ['target/a.jar', 'target/distributions/a.zip', 'target/original-only.jar'],
    ['target/original-a.jar', 'target/test-classes/b.jar', 'target/dependency/c.jar', 'target/output/d.zip'],
  ],
  [
    'Gradle',
    ['build.gradle.kts', 'buildSrc/build.gradle'],
    ['build/libs/a.jar', 'sub/build/distributions/a.zip'],
    ['build/any/b.zip', 'sub/build/resources/test/c.zip', 'sub/build/tmp/d.jar', 'buildSrc/build/libs/buildSrc.jar'],
  ],
  [
    'Cargo',
    ['target/release/.fingerprint/'],
    ['target/package/a.crate', 'target/package/tmp-crate/b.crate', 'target/release/a.zip'],
    [
      'target/package/tmp-crate/a.crate',
      'target/package/tmp-registry/a.crate',
      'target/package/tmp-registry/b.crate',
      'target/package/a-1.0.0/c.zip',
      'target/release/build/out/d.zip',
    ],
  ],
  [
    'Python',
    ['setup.py'],
    ['build/a.zip', 'dist/a.whl'],
    ['build/lib/b.zip', 'build/bdist.linux/c.zip', '.eggs/d.egg'],
  ],
  ['Helm', ['charts/a/Chart.yaml'], ['charts/a.tgz'], ['charts/a/charts/b.tgz']],
  ['.NET', ['a/obj/project.assets.json'], ['a/bin/a.nupkg', 'obj/a.zip'], ['a/obj/b.zip']],
  ['any other', [], ['a.aab', 'a.apk', 'a.hpi', 'a.ipa', 'a.msix', 'a.xpi'], []],
])('a search finds the products of %s build', async (_tool, files, products, scratch) => {
  const cwd = workspace({ ...markers(files), ...archives([...products, ...scratch]) });
  expect(pathsOf(await check({ cwd }))).toEqual(products);
});

test('a scratch folder that is named is searched', async () => {
  const cwd = workspace({ 'pom.xml': '', ...archives(['target/a.zip', 'target/output/b.zip']) });
  expect(pathsOf(await check({ cwd, paths: 'target' }))).toEqual(['target/a.zip']);
  expect(pathsOf(await check({ cwd, paths: 'target/output' }))).toEqual(['target/output/b.zip']);
});

describe('archives that git tracks', () => {
  function repository(tracked, built = []) {
    const cwd = workspace(archives(tracked));
    commitAll(cwd);
    write(cwd, archives(built));
    return cwd;
  }
  const runFindings = ({ findings }) => findings.map(({ severity, rule, message }) => [severity, rule, message]);

  test('are set aside in a search, and counted', async () => {
    const cwd = repository(['old/a.zip', 'old/a.snap', 'b.zip'], ['out/a.zip']);
    const report = await check({ cwd });
    expect([pathsOf(report), runFindings(report)]).toEqual([
      ['out/a.zip'],
      [['note', 'check/tracked-archives', 'Git tracks 2 archives, which were not checked: "b.zip", "old/a.zip".']],
    ]);
    expect(pathsOf(await check({ cwd, paths: 'old' }))).toEqual(['old/a.zip']);
    await cli(cwd, 'init');
    expect(readFileSync(join(cwd, 'packgate.yml'), 'utf8').match(/^ {2}- paths: .*/gm)).toEqual([
      '  - paths: "out/*.zip"',
    ]);
  });

  test('are checked outside test folders, with a warning, when nothing was built', async () => {
    const report = await check({
      cwd: repository(['releases/a.zip', 'test/b.zip', 'src/it/c.zip', 'unit-tests/d.zip']),
    });
    expect(pathsOf(report)).toEqual(['releases/a.zip']);
    expect(runFindings(report)[0]).toEqual([
      'warning',
      'check/nothing-built',
      'Nothing was built, so 1 archive that git tracks was checked.',
    ]);
  });

  test('in test folders alone are nothing to check', async () => {
    expect(await cli(repository(['test/a.zip']), 'check')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Git tracks 1 archive'),
    });
  });

  test.skipIf(process.getuid?.() !== 0)('are known in a checkout that another user owns', async () => {
    const cwd = repository(['a.zip'], ['b.zip']);
    execFileSync('chown', ['-R', '65534', cwd]);
    expect(pathsOf(await check({ cwd }))).toEqual(['b.zip']);
  });
});

test.each([
  [{ 'package.json': '{"name":"a","version":"1.0.0"}' }, ['`npm pack`', '--pack']],
  [{ 'pnpm-workspace.yaml': 'packages: [a]', 'a/package.json': '{"name":"a","version":"1.0.0"}' }, ['`pnpm -r pack`']],
  [{ 'package.json': '{"private":true}', 'pom.xml': '' }, ['Run `mvn package` first']],
  [{ 'pyproject.toml': '', 'Cargo.toml': '' }, ['`python -m build` and `cargo package`']],
  [{ 'a.snap': '' }, ['"a.snap" was not checked', 'Run the build first']],
])('with nothing found in %j, the advice fits the project', async (files, phrases) => {
  const { code, stderr } = await cli(workspace(files), 'check');
  expect([code, phrases.filter((phrase) => !stderr.includes(phrase))]).toEqual([2, []]);
});

test('a glob that names an unread kind checks it, and an open one names it', async () => {
  const cwd = workspace({ 'a.tar': HELLO_TAR, 'b.snap': HELLO_TAR });
  expect(pathsOf(await check({ cwd, paths: '*.snap' }))).toEqual(['b.snap']);
  expect(brief(await check({ cwd, paths: '*' }))).toEqual(['note unsupported_version check/unsupported-package']);
});
