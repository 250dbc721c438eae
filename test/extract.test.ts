import { readdirSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { joined, patched } from '../scripts/fixtures/files.js';
import { gzip, tar, tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { extract, RefusalError } from '../src/index.js';
import { zerosTar } from './samples/archives.js';
import { MPK_FILES } from './samples/mpk.js';
import { appJson } from './samples/nah.js';
import { interrupted, onFullDisk } from './support/failures.js';
import { CLEAN, ESCAPING } from './support/samples.js';
import { brief, cli, isWindows, snapshot, workspace } from './support/workspace.js';

const modeOf = (...path) => statSync(join(...path)).mode & 0o7777;

test.skipIf(isWindows)('extract writes files, folders and contained links, and drops setuid', async () => {
  const cwd = workspace({
    'a.tar': tar({
      'bin/run': { data: 'x', mode: 0o4777, mtime: 1000 },
      'empty/': '',
      link: { type: '2', link: 'bin/run' },
      hard: { type: '1', link: 'bin/run' },
    }),
  });
  await extract('a.tar', { cwd, to: 'deep/out' });
  expect(snapshot(join(cwd, 'deep'))).toEqual({
    'out/': '',
    'out/bin/': '',
    'out/bin/run': 'x',
    'out/empty/': '',
    'out/hard': 'x',
    'out/link': 'x',
  });
  expect([
    readlinkSync(join(cwd, 'deep/out/link')),
    modeOf(cwd, 'deep/out/bin/run') & 0o7122,
    statSync(join(cwd, 'deep/out/hard')).mtimeMs,
  ]).toEqual(['bin/run', 0o100, 1e6]);
});

test('bytes are extracted in memory', async () => {
  expect((await extract(zip({ './a//b': 'hello' }))).entries).toEqual([
    { path: 'a/b', type: 'file', size: 5, mode: 0o644, content: Buffer.from('hello') },
  ]);
});

test('each format has its own layout and modes', async () => {
  const cwd = workspace({
    'a.mpk': tgz({ ...MPK_FILES, 'lib/kernel.so': undefined }),
    'a.nap': appJson({}, { x: { mode: 0o600 }, y: { mode: 0o010 } }),
  });
  await extract('a.mpk', { cwd, to: 'model' });
  await extract('a.nap', { cwd, to: 'app' });
  expect(Object.keys(snapshot(join(cwd, 'model')))).toEqual([
    'etc/',
    'etc/pipeline_sequence.json',
    'etc/stage.json',
    'lib/',
    'share/',
    'share/model.elf',
  ]);
  if (!isWindows) expect([modeOf(cwd, 'app/x'), modeOf(cwd, 'app/y')]).toEqual([0o644, 0o755]);
});

test('an empty folder can be the target, also as the working folder', async () => {
  const cwd = workspace({ 'a.tgz': CLEAN, 'one/': '', 'two/': '' });
  await cli(cwd, 'extract a.tgz --to one');
  await cli(join(cwd, 'two'), 'extract ../a.tgz --to .');
  expect([readdirSync(join(cwd, 'one')), readdirSync(join(cwd, 'two'))]).toEqual([['a.txt'], ['a.txt']]);
});

describe('extract leaves nothing behind', () => {
  test.each([
    ['an escape', ESCAPING, 'error path_traversal path/parent-segment'],
    ['a fault after the last entry', patched(CLEAN, -8, 0, 0), 'error invalid_archive compression/bad-checksum'],
    ['a bomb', zerosTar(2 ** 32), 'error size_limit_exceeded caps/ratio'],
  ])('after %s', async (_name, bytes, finding) => {
    const cwd = workspace({ 'a.tgz': bytes });
    await expect(extract('a.tgz', { cwd, to: 'deep/out' })).rejects.toSatisfy(
      (problem) => problem instanceof RefusalError && brief(problem.report).includes(finding),
    );
    expect(readdirSync(cwd)).toEqual(['a.tgz']);
  });

  test.skipIf(isWindows).each([
    [{ '../evil': '' }, 'path_traversal'],
    [{ link: { type: '2', link: '../../outside' }, 'link/evil': '' }, 'invalid_archive'],
    [{ hard: { type: '1', link: '../../packgate.yml' } }, 'path_traversal'],
  ])('and nothing outside, when the config allows %j', async (files, errorClass) => {
    const cwd = workspace({
      'a.tar': tar(files),
      'outside/': '',
      'packgate.yml': 'rules: { path/*: off, link/*: off }',
    });
    const before = snapshot(cwd);
    await expect(extract('a.tar', { cwd, to: 'out' })).rejects.toThrow(errorClass);
    expect(snapshot(cwd)).toEqual(before);
  });

  test.skipIf(isWindows).each([
    ['full', 'is not empty'],
    ['link', 'is a symbolic link'],
    ['a.tgz', 'is a file'],
  ])('in a target that is %s', async (to, message) => {
    const cwd = workspace({ 'a.tgz': CLEAN, 'full/mine': 'mine', 'elsewhere/': '' });
    symlinkSync('elsewhere', join(cwd, 'link'));
    expect(await cli(cwd, `extract a.tgz --to ${to}`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
    expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(['a.tgz', 'elsewhere', 'full', 'full/mine', 'link']);
  });

  test.skipIf(isWindows)('after an interrupt or a full disk', async () => {
    const cwd = workspace({ 'a.tar.zst': zerosTar(2 ** 32) });
    const args = 'extract a.tar.zst --to out --cap max_ratio=99999';
    expect((await interrupted(cwd, args, cwd)).code).toBe(130);
    expect(await onFullDisk(cwd, args)).toMatchObject({
      code: 1,
      stderr: 'packgate: cannot extract to out: the file is too large for this disk\n',
    });
    expect(readdirSync(cwd)).toEqual(['a.tar.zst']);
  });
});

describe('x07', () => {
  const FILES = { b: 'hi', 'd/': '', 'a"\x01é': { mode: 0o755 } };
  const x07 = (operation, kind, bytes) =>
    cli(workspace({ a: bytes, 'full/x': '' }), `x07 ${operation} a --profile ${kind}_extract_safe_v1`);

  test.each([
    [
      'list',
      'tgz',
      tgz(FILES),
      '{"entries":[{"mode":420,"path":"b","size":2},{"mode":493,"path":"a\\"\\u0001é","size":0}]}',
    ],
    ['list', 'zip', zip(FILES), '{"entries":[{"path":"a\\"\\u0001é"},{"path":"b"}]}'],
    [
      'extract-tree',
      'tar',
      tar({ b: 'hi', link: { type: '2', link: 'b' } }),
      '{"entries":[{"data_b64":"aGk=","mode":420,"path":"b","size":2}]}',
    ],
    ['extract --to out', 'zip', zip({ b: 'hi', a: '' }), '{"entries":[{"path":"b","size":2},{"path":"a","size":0}]}'],
    ['list', 'tar', tar({}), '{"entries":[]}'],
  ])('%s of a %s prints its payload', async (operation, kind, bytes, payload) => {
    expect(await x07(operation, kind, bytes)).toMatchObject({ code: 0, stdout: payload });
  });

  test.each([
    [
      'list',
      'tar',
      tar({ 'a//b': '', '/c': '' }),
      { kind: 'path_policy', code: 107, detail: 7, path: 'a//b', op: 'std.archive.tar.list_v1' },
    ],
    [
      'list',
      'zip',
      zip({ a: { name: Buffer.from([0x61, 0xff]) } }),
      { kind: 'path_policy', code: 101, path: 'a\ufffd' },
    ],
    ['list', 'tgz', CLEAN.subarray(0, -3), { kind: 'gzip_decompress', code: 31, detail: 1 }],
    ['list', 'tgz', tar({}), { kind: 'gzip_decompress', code: 32 }],
    ['list', 'tgz', joined(CLEAN, '\0'), { kind: 'gzip_decompress', code: 33 }],
    ['list', 'tgz', gzip('no tar'), { kind: 'invalid_archive', code: 1, detail: 0, profile_id: 'tgz_extract_safe_v1' }],
    ['list', 'tgz', tgz({ a: Buffer.alloc(2 ** 20) }), { kind: 'inflate_ratio_limit', code: 21 }],
    [
      'extract-tree',
      'zip',
      zip({ a: { crc: 1, data: 'a' } }),
      { kind: 'checksum_mismatch', code: 4, detail: 4, path: '', op: 'std.archive.zip.extract_tree_v1' },
    ],
    ['list', 'zip', zip({ a: '', b: { name: 'a' } }), { kind: 'duplicate_name', code: 5, detail: 7 }],
    ['list', 'zip', zip({ a: { type: '2', link: 'b' } }), { kind: 'symlink_denied', code: 6 }],
    [
      'extract --to full',
      'tar',
      tar({}),
      { kind: 'fs_error', code: 60011, path: 'full', op: 'os.archive.tar_extract_to_fs_v1' },
    ],
    ['list', 'rar', tar({}), { kind: 'unsupported_profile', code: 9001 }],
  ])('%s of a faulty %s prints its issue (%#)', async (operation, kind, bytes, issue) => {
    const { code, stdout } = await x07(operation, kind, bytes);
    expect([code, JSON.parse(stdout)]).toMatchObject([kind === 'rar' ? 2 : 1, issue]);
    expect(Object.keys(JSON.parse(stdout))).toEqual([
      'code',
      'detail',
      'expected_form',
      'kind',
      'message',
      'op',
      'path',
      'profile_id',
      'rewrite_hint',
      'schema_version',
    ]);
  });
});
