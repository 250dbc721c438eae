import { expect, test } from 'vitest';
import { tar } from '../../scripts/fixtures/tar.js';
import { symlink } from '../../test/samples/archives.js';
import { workspace } from '../../test/support/workspace.js';
import { diff } from '../operations/diff/diff.js';

const changesBetween = async (before, after) => {
  const { added, removed, changed } = await diff(
    { name: 'a.tar', bytes: tar(before) },
    { name: 'b.tar', bytes: tar(after) },
    { cwd: workspace() },
  );
  return {
    added: added.map(({ path }) => path),
    removed: removed.map(({ path }) => path),
    changed: changed.map(({ values }) => values),
  };
};

test.each([
  ['a', symlink('b'), { type: ['file', 'symlink'], target: ['', 'b'] }],
  [symlink('b'), 'a', { type: ['symlink', 'file'], target: ['b', ''] }],
  [{ mtime: 1 }, { mtime: 2 }, { mtime: ['1970-01-01T00:00:01Z', '1970-01-01T00:00:02Z'] }],
  [{ pax: { uname: 'u' } }, { uid: 1, pax: { gname: 'g' } }, { owner: ['0:0 (u:)', '1:0 (:g)'] }],
  [{}, { uid: 1 }, { owner: ['0:0', '1:0'] }],
])('what changed in an entry, case %#', async (before, after, values) => {
  expect((await changesBetween({ a: before }, { a: after })).changed).toEqual([values]);
});

test('entries pair by their path, then across a renamed root, and each only once', async () => {
  expect(
    await changesBetween(
      { 'v-1.0/a': '', 'v-1.1/a': '', z: '', y: '' },
      { 'v-1.3/a': '', 'v-1.2/a': '', './v-1.1/a': '', b: '' },
    ),
  ).toEqual({
    added: ['b', 'v-1.2/a'],
    removed: ['y', 'z'],
    changed: [{ path: ['v-1.0/a', 'v-1.3/a'] }],
  });
});

test('two bare files are compared whatever their names', async () => {
  const [before, after] = ['{}', '{ }'].map((text, index) => ({ name: `${index}.ctxpkg`, bytes: Buffer.from(text) }));
  expect(await diff(before, after, { cwd: workspace() })).toMatchObject({
    added: [],
    removed: [],
    changed: [{ fields: ['content'] }],
  });
});
