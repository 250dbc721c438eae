import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { AS_TAR, AS_ZIP, OWN_PROFILE, repository } from '../../../../test/samples/x07.js';
import { snapshot, workspace } from '../../../../test/support/workspace.js';
import { x07Extract, x07ExtractTree, x07List } from '../../../index.js';

test('the library gives the payloads that the command line prints', async () => {
  const bytes = zip({ b: 'two', a: 'one' });
  const cwd = workspace({ 'a.zip': bytes });
  const results = [
    await x07List(bytes, AS_ZIP),
    await x07ExtractTree(bytes, AS_ZIP),
    await x07Extract('a.zip', { ...AS_ZIP, cwd, to: 'out' }),
  ];
  expect(results.map(({ payload }) => JSON.stringify(payload))).toEqual([
    '{"entries":[{"path":"a"},{"path":"b"}]}',
    '{"entries":[{"data_b64":"b25l","path":"a","size":3},{"data_b64":"dHdv","path":"b","size":3}]}',
    '{"entries":[{"path":"b","size":3},{"path":"a","size":3}]}',
  ]);
  expect(snapshot(join(cwd, 'out'))).toEqual({ a: 'one', b: 'two' });
  await expect(x07Extract(bytes, AS_ZIP)).rejects.toThrow('x07Extract needs the option to');
});

test('an issue has its keys in canonical order', async () => {
  const { ok, issue } = await x07List(tar({ '../a': '' }), AS_TAR);
  expect([ok, issue]).toMatchObject([false, { code: 103, op: 'std.archive.tar.list_v1', path: '../a' }]);
  expect(Object.keys(issue)).toEqual(Object.keys(issue).sort());
});

test('an absent archive is an fs_error', async () => {
  const { issue } = await x07List('absent.tar', { ...AS_TAR, cwd: workspace() });
  expect(issue).toMatchObject({ kind: 'fs_error', code: 60010, path: 'absent.tar' });
});

test('a file that is used as a folder is listed, and is blamed on its entry when it is extracted', async () => {
  const [bytes, cwd] = [tar({ a: '', 'a/b': '' }), workspace()];
  expect((await x07List(bytes, AS_TAR)).ok).toBe(true);
  expect((await x07Extract(bytes, { ...AS_TAR, cwd, to: 'out' })).issue).toMatchObject({
    kind: 'fs_error',
    code: 60012,
    path: 'a/b',
  });
  expect(snapshot(cwd)).toEqual({});
});

test("a repository's profile allows only the operations that its index lists", async () => {
  const { beside, profile } = repository(OWN_PROFILE);
  const options = { cwd: workspace(beside), profile };
  expect((await x07List(tgz({ a: '' }), options)).ok).toBe(true);
  expect((await x07ExtractTree(tgz({ a: '' }), options)).issue).toMatchObject({
    kind: 'unsupported_profile',
    message: 'std.archive.tgz.extract_tree_v1 is not among the ops_allowed of the profile',
  });
});
