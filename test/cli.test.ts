import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { digest } from '../scripts/fixtures/files.js';
import { tgz } from '../scripts/fixtures/tar.js';
import { ROOT } from '../scripts/tools.js';
import { COMMANDS } from '../src/cli/commands/index.js';
import { commandsIn } from './support/github.js';
import { CLEAN, ESCAPING, HOSTILE, LITTERED, numbered } from './support/samples.js';
import { cli, workspace } from './support/workspace.js';

test("the README's sample run ends as the README says", async () => {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const { code, stdout } = await cli(ROOT, /^node dist\/cli\.js (check \S+)/m.exec(readme)[1]);
  expect(code).toBe(1);
  expect(readme).toContain(`ends with \`${stdout.trim().split('\n').at(-1)}\``);
});

test("one bad artifact does not stop the others, and the report has the contract's fields", async () => {
  const { code, stdout, stderr } = await cli(workspace({ 'a.tgz': '', 'b.tgz': CLEAN }), 'check --format json');
  expect([code, stderr]).toEqual([1, '']);
  expect(JSON.parse(stdout)).toMatchObject({
    schema_version: 1,
    verdict: 'fail',
    artifacts: [
      {
        path: 'a.tgz',
        verdict: 'fail',
        findings: [{ class: 'invalid_archive', rule: 'archive/empty-file', severity: 'error' }],
      },
      { path: 'b.tgz', profile: 'archive', size: CLEAN.length, sha256: digest(CLEAN), verdict: 'pass', findings: [] },
    ],
  });
});

test.each([
  ['warn.tgz', 0],
  ['warn.tgz --fail-on warning', 1],
  ['fail.tgz --format sarif', 1],
  ['fail.tgz --fail-on never', 0],
])('check %s exits %i', async (args, code) => {
  expect((await cli(workspace({ 'warn.tgz': LITTERED, 'fail.tgz': ESCAPING }), `check ${args}`)).code).toBe(code);
});

test.each([
  ['chek', 'did you mean "check"'],
  ['a.tgz', 'packgate check a.tgz'],
  ['check --fromat json', 'did you mean "--format"'],
  ['check --format', 'needs a value'],
  ['check --format xml', 'expected one of text, json'],
  ['check --cap max_entry=1', 'did you mean "max_entries"'],
  ['check --cap max_archive_bytes=big', 'expected a size'],
  ['check --profile whel', 'did you mean "wheel"'],
  ['check a.tgz gone.tgz', 'gone.tgz does not exist'],
  ['check *.whl', 'no archive found'],
  ['check --shard 3/2', 'expected I/N'],
  ['check --output a.tgz/report', 'cannot write a.tgz/report'],
  ['list .', 'is a folder'],
  ['extract a.tgz', '--to is required'],
  ['explain path/absolut', 'did you mean "path/absolute"'],
])('%s is exit 2: %s', async (args, message) => {
  expect(await cli(workspace({ 'a.tgz': CLEAN }), args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each(Object.entries(COMMANDS))('%s --help names every option', async (name, { flags }) => {
  const { code, stdout } = await cli(ROOT, `${name} --help`);
  expect([code, flags.filter((flag) => !stdout.includes(`--${flag}`))]).toEqual([0, []]);
});

test.each([
  ...['text', 'json', 'sarif', 'markdown', 'gitlab', 'junit'].map((format) => `check a.tgz --format ${format}`),
  'list a.tgz',
  'inspect a.tgz',
  'diff b.tgz a.tgz',
  'diff b.tgz a.tgz --format markdown',
  'extract a.tgz --to out',
  'x07 list c.tgz --profile tgz_extract_safe_v1',
])('%s forges no command and no escape sequence', async (args) => {
  const { stdout, stderr } = await cli(
    workspace({ 'a.tgz': HOSTILE, 'b.tgz': CLEAN, 'c.tgz': tgz({ '##[error]forged': '' }) }),
    args,
    { GITHUB_ACTIONS: 'true' },
  );
  expect(stdout + stderr).toContain('forged');
  expect(commandsIn(`${stdout}\n${stderr}`)).toEqual([]);
  expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
});

test('a closed pipe gives no stack trace', async () => {
  const run = cli(
    workspace({ 'a.tgz': tgz(numbered(9000, (index) => [`file-${index}`, ''])) }),
    'list a.tgz --format json',
  );
  run.child.stdout.destroy();
  expect(await run).toMatchObject({ code: 0, stderr: '' });
});

test('list applies no policy, but fails on a broken container', async () => {
  const cwd = workspace({ 'a.tgz': ESCAPING, 'cut.tgz': CLEAN.subarray(0, -4) });
  expect(JSON.parse((await cli(cwd, 'list a.tgz --format json')).stdout)).toEqual({
    entries: [{ path: '../evil', type: 'file', size: 0, mode: 0o644, sha256: digest('') }],
  });
  expect(await cli(cwd, 'list cut.tgz')).toMatchObject({ code: 1, stderr: expect.stringContaining('invalid_archive') });
});

test('init writes a config that check accepts, and does not overwrite it', async () => {
  const cwd = workspace({ 'out [1]/a-1.0.tar.gz': CLEAN });
  expect((await cli(cwd, 'init')).code).toBe(0);
  expect(await cli(cwd, 'check')).toMatchObject({ code: 0, stdout: expect.stringContaining('out [1]/a-1.0.tar.gz') });
  expect((await cli(cwd, 'init')).code).toBe(2);
});

test('explain and profiles describe rules and caps', async () => {
  const cwd = workspace({ 'packgate.yml': 'profiles: { own: { extends: npm, caps: { max_entries: 5 } } }' });
  expect((await cli(cwd, 'explain zip/bad-crc')).stdout).toMatch(/invalid_archive[\s\S]*Fix:[\s\S]*cannot be lowered/);
  expect((await cli(cwd, 'profiles')).stdout).toMatch(/^own .*\n.*\n.*max_entries=5$/m);
});

test.each([
  ['mpk/valid.tgz', 'mpk', { stages: [{ name: 'pre' }, { name: 'net' }, { name: 'post' }] }],
  [
    'ctxpkg/trusted/signed.ctxpkgz',
    'ctxpkg',
    { assets: [{ path: 'assets/notes.txt' }], signature_covers: 'whole manifest' },
  ],
  ['fpk/valid.fpk', 'fpk', { artifact_name: 'demo', file_count: 2, total_bytes: 4 }],
  [
    'nah/elf.nap',
    'nap',
    {
      app_id: 'demo-app',
      nak_version_req: '>=1.2.0 <2.0.0',
      manifest_source: 'embedded:bin/app',
      has_manifest_file: false,
      binaries: ['bin/app'],
    },
  ],
  ['nah/kit-2.nak', 'nak', { nak_version: '1.2.0', loader_exec_path: 'bin/app' }],
  ['npm/plain.tgz', 'npm', { main: 'index.js' }],
  [
    'wheel/valid/demo-1.0.0-py3-none-any.whl',
    'wheel',
    { tags: ['py3-none-any'], scripts: { demo: 'demo:main [cli]' } },
  ],
  ['sdist/valid/demo-1.0.0.tar.gz', 'sdist', { build_backend: 'setuptools' }],
  ['crate/valid.crate', 'crate', { description: 'A demo' }],
  ['jar/demo-1.0.0.jar', 'jar', { main_class: 'a.Main' }],
  ['nupkg/valid.nupkg', 'nupkg', { frameworks: ['net8.0'] }],
  ['vsix/valid.vsix', 'vsix', { engine: '^1.90.0' }],
  ['helm/demo-1.0.0.tgz', 'helm', { dependencies: [{ name: 'db' }, { name: 'db' }] }],
])('inspect %s', async (path, profile, details) => {
  expect(JSON.parse((await cli(join(ROOT, 'fixtures'), `inspect ${path} --format json`)).stdout)).toMatchObject({
    ok: true,
    profile,
    details,
  });
});
