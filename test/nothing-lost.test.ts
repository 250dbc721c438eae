import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chmodSync, copyFileSync, cpSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tar } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { CLI } from '../scripts/tools.js';
import { extract, list, pack } from '../src/index.js';
import { HELLO_TAR, HELLO_ZIP } from './samples/archives.js';
import { cli, isWindows, NODE, snapshot, start, workspace, write } from './support/workspace.js';

const modeOf = (path) => statSync(path).mode & 0o777;

describe('a report or a baseline never replaces', () => {
  test.each([
    ['check --write-baseline dist/a.zip dist/b.zip', 'dist/a.zip is an archive'],
    ['check --output dist/a.zip dist/b.zip', 'dist/a.zip is an archive'],
    ['check --output plain dist', 'plain is an archive'],
    ['check --output broken broken', 'broken is an input of this run'],
    ['check --output packgate.yml', 'packgate.yml is a config or a lock'],
    ['check --write-baseline other/packgate.lock', 'other/packgate.lock is a config or a lock'],
    ['check --config own.yml --output own.yml', 'own.yml is an input of this run'],
    ['check --output schema.json', 'schema.json is an input of this run'],
    ['check --baseline known.json --output known.json', 'known.json is an input of this run'],
    ['check --write-baseline new.json --output new.json', 'new.json is named for two outputs'],
    ['merge known.json --output known.json', 'known.json is an input of this run'],
  ])('%s', async (command, message) => {
    const cwd = workspace({
      'dist/a.zip': HELLO_ZIP,
      'dist/b.zip': HELLO_ZIP,
      plain: HELLO_TAR,
      broken: 'text',
      'packgate.yml': 'profiles: { own: { schemas: { a: schema.json } } }',
      'schema.json': '{}',
      'own.yml': '',
      'other/packgate.lock': '{}',
      'known.json': '{ "version": 1, "findings": [] }',
    });
    const before = snapshot(cwd);
    expect(await cli(cwd, command)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
    expect(snapshot(cwd)).toEqual(before);
  });
});

test('a baseline may replace itself, and a report under the name of a config draws a warning', async () => {
  const cwd = workspace({ 'a.tar': HELLO_TAR, 'known.json': '{}' });
  expect((await cli(cwd, 'check --baseline known.json --write-baseline known.json')).code).toBe(0);
  expect(await cli(cwd, 'check -f gitlab -o packgate.json')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('packgate.json has the name of a config'),
  });
});

test('pack leaves out what a killed run has left', async () => {
  const cwd = workspace({ 'in/a': '', [`in/.packgate-${randomUUID()}/b`]: '', 'in/.packgate-notes': '' });
  await pack('in', { cwd, output: 'a.tar' });
  expect((await list('a.tar', { cwd })).entries.map(({ path }) => path)).toEqual(['.packgate-notes', 'a']);
});

test("pack stores a Spring Boot jar's libraries, and deflates those of other archives", async () => {
  const library = 'a'.repeat(2 ** 21);
  const cwd = workspace({ 'boot/BOOT-INF/lib/a.jar': library, 'war/WEB-INF/lib/a.jar': library });
  expect((await pack('boot', { cwd, output: 'boot.zip' })).size).toBeGreaterThan(library.length);
  expect((await pack('war', { cwd, output: 'war.zip' })).size).toBeLessThan(library.length / 100);
});

test('list gives a mode of 000 as it is', async () => {
  expect((await list(zip({ a: { mode: 0 } }))).entries).toMatchObject([{ mode: 0 }]);
});

describe.skipIf(isWindows)('on Unix', () => {
  test.each(['/dev/stdout >>', '/dev/fd/3 3>>'])('--output %s log keeps the log', async (redirection) => {
    const cwd = workspace({ 'a.tar': HELLO_TAR, log: 'earlier\n' });
    await start('sh', ['-c', `"$0" "$1" check -f gitlab -o ${redirection} log`, NODE, CLI], cwd);
    expect(readFileSync(join(cwd, 'log'), 'utf8')).toBe('earlier\n[]\n');
  });

  test('a rewritten file keeps its mode, and a link to it stays one', async () => {
    const cwd = workspace({ 'in/a': '', report: { data: '', mode: 0o600 }, kept: { data: '', mode: 0o660 } });
    symlinkSync('kept', join(cwd, 'a.tar'));
    await cli(cwd, 'pack in -o a.tar');
    await cli(cwd, 'check a.tar -o report');
    expect([modeOf(join(cwd, 'report')), modeOf(join(cwd, 'kept'))]).toEqual([0o600, 0o660]);
    expect(readFileSync(join(cwd, 'report'), 'utf8')).toContain('Passed');
    expect(lstatSync(join(cwd, 'a.tar')).isSymbolicLink()).toBe(true);
  });

  test('pack does not replace a FIFO', async () => {
    const cwd = workspace({ 'in/a': '' });
    execFileSync('mkfifo', [join(cwd, 'a.tar')]);
    await expect(pack('in', { cwd, output: 'a.tar' })).rejects.toThrow('cannot write a.tar: it is a pipe or a device');
    expect(statSync(join(cwd, 'a.tar')).isFIFO()).toBe(true);
  });

  test.each([
    ['a tar', tar({ 'a\\x2db.mount': '' }), ['a\\x2db.mount']],
    ['a zip from Unix', zip({ 'a\\x2db.mount': { mode: 0o100644 } }), ['a\\x2db.mount']],
    ['a zip from Windows', zip({ 'a\\b': { host: 0, attributes: 0x20 } }), ['a', 'a/b']],
  ])('extract reads a backslash in %s as its packer meant it', async (_name, archive, paths) => {
    const to = join(workspace(), 'out');
    await extract(archive, { to });
    expect(readdirSync(to, { recursive: true }).sort()).toEqual(paths);
  });

  /** Root may read and write anywhere, so it runs the command as nobody, from a copy that this user can reach. */
  function cliWithoutRoot(cwd, args) {
    const copy = workspace();
    cpSync(dirname(CLI), join(copy, 'dist'), { recursive: true });
    copyFileSync(join(dirname(CLI), '../package.json'), join(copy, 'package.json'));
    const drop = 'if (process.getuid() === 0) process.setuid(65534);';
    write(copy, { 'drop.cjs': drop });
    for (const folder of [copy, cwd]) chmodSync(folder, 0o755);
    return start(NODE, ['-r', join(copy, 'drop.cjs'), join(copy, 'dist/cli.js'), ...args.split(' ')], cwd);
  }

  async function withMode(path, mode, work) {
    chmodSync(path, mode);
    return work().finally(() => chmodSync(path, 0o755));
  }

  test('extract fills a writable folder under a read-only one', async () => {
    const cwd = workspace({ 'a.tar': tar({ a: 'text' }), 'fixed/out/': '' });
    chmodSync(join(cwd, 'fixed/out'), 0o777);
    const { code } = await withMode(join(cwd, 'fixed'), 0o555, () =>
      cliWithoutRoot(cwd, 'extract a.tar --to fixed/out'),
    );
    expect([code, snapshot(join(cwd, 'fixed/out'))]).toEqual([0, { a: 'text' }]);
  });

  test.each([
    ['dist', 1, ['error']],
    ['dist/**/*.tar', 1, ['error']],
    ['!other', 0, ['warning']],
    ['dist !dist/private', 0, []],
  ])('a folder that cannot be searched is a finding of `check %s`', async (paths, code, severities) => {
    const cwd = workspace({ 'dist/a.tar': HELLO_TAR, 'dist/private/b.tar': 'broken' });
    const result = await withMode(join(cwd, 'dist/private'), 0, () => cliWithoutRoot(cwd, `check -f json ${paths}`));
    expect([result.code, JSON.parse(result.stdout).findings]).toMatchObject([
      code,
      severities.map((severity) => ({
        severity,
        class: 'invalid_archive',
        rule: 'check/unsearched-folder',
        message: 'dist/private cannot be searched: permission denied.',
      })),
    ]);
  });
});
