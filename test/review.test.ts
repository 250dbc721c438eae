import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { json, under } from '../scripts/fixtures/files.js';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { check, merge } from '../src/index.js';
import { FAKE, zerosTar } from './samples/archives.js';
import { crate } from './samples/crate.js';
import { appJson, kit } from './samples/nah.js';
import { npmPackage } from './samples/npm.js';
import { sdist } from './samples/python.js';
import { CLEAN, LITTERED, numbered, withoutMain } from './support/samples.js';
import { brief, cli, commitAll, findingsIn, git, workspace, write } from './support/workspace.js';

describe('the source of a finding', () => {
  const MANIFEST = json({ name: 'demo', main: 'dist/index.js' });
  const SECRET = `// a\n// b\nconst token = '${FAKE.token}';\n`;
  const sourcesIn = async (cwd) => findingsIn(await check({ cwd, paths: ['dist'] })).map(({ source }) => source);
  const repositoryWith = (files) => {
    const cwd = workspace(files);
    commitAll(cwd);
    return cwd;
  };

  test.each([
    [
      'a rewritten manifest in a monorepo',
      { 'package.json': '{"name":"root"}', 'packages/demo/package.json': MANIFEST },
      withoutMain(),
      { path: 'packages/demo/package.json', line: 3 },
    ],
    [
      'two manifests of that name',
      { 'a/package.json': MANIFEST, 'b/package.json': MANIFEST },
      withoutMain(),
      undefined,
    ],
    ["another package's manifest", { 'package.json': '{"name":"other","main":"a"}' }, withoutMain(), undefined],
    [
      'a copy under another name',
      { 'src/deploy.js': SECRET },
      npmPackage({}, { 'a.js': SECRET }),
      { path: 'src/deploy.js', line: 3 },
    ],
    [
      'a copy with other line endings',
      { 'x/a.js': SECRET.replaceAll('\n', '\r\n') },
      npmPackage({}, { 'a.js': SECRET }),
      { path: 'x/a.js', line: 3 },
    ],
    ['two copies', { 'x/b.js': SECRET, 'y/b.js': SECRET }, npmPackage({}, { 'a.js': SECRET }), undefined],
    [
      'the same path with other content',
      { 'x/lib/a.js': '' },
      npmPackage({}, { 'lib/a.js': SECRET }),
      { path: 'x/lib/a.js' },
    ],
    ['a bare name with other content', { 'x/a.js': '' }, npmPackage({}, { 'a.js': SECRET }), undefined],
  ])('%s', async (_name, tracked, archive, source) => {
    expect(await sourcesIn(repositoryWith({ ...tracked, 'dist/a.tgz': archive }))).toEqual([source]);
  });

  test('is not a file that has the same few bytes by chance', async () => {
    expect(await sourcesIn(repositoryWith({ 'empty.json': '{}', 'dist/a.tgz': tgz({ 'a~': '{}' }) }))).toEqual([
      undefined,
    ]);
  });

  test('a field of a TOML manifest', async () => {
    const packed =
      '[package]\nname = "demo"\nversion = "1.0.0"\ndescription = "a"\nlicense = "MIT"\n[dependencies.rand]\nversion = "*"\n';
    const cwd = repositoryWith({
      'Cargo.toml':
        '[package]\nname = "demo"\ndescription = """\n[dependencies]\nrand = 1\n"""\n[dependencies]\nrand = "*"\n',
      'dist/a.crate': crate(packed),
    });
    expect(await sourcesIn(cwd)).toEqual([{ path: 'Cargo.toml', line: 8 }]);
  });

  test('is found in a shallow clone, and skipped without git', async () => {
    const cwd = workspace();
    git(cwd, 'clone', '-q', '--depth=1', pathToFileURL(repositoryWith({ 'package.json': MANIFEST })).href, '.');
    write(cwd, { 'dist/a.tgz': withoutMain() });
    expect(await sourcesIn(cwd)).toEqual([{ path: 'package.json', line: 3 }]);
    const { stdout } = await cli(cwd, 'check --format json', { PATH: '', Path: '' });
    expect(findingsIn(JSON.parse(stdout)).map(({ rule, source }) => [rule, source])).toEqual([
      ['npm/missing-entry-point', undefined],
    ]);
  });
});

describe('with a base', () => {
  test('artifacts pair across versions, and changes and new findings are named', async () => {
    const cwd = workspace({
      'base/app-1.0.0.tar': tar(under('app-1.0.0', { same: 'a', changed: 'a', removed: 'abc', 'a~': '' })),
      'base/gone-1.0.0.tgz': CLEAN,
      'dist/app-1.1.0.tar': tar(
        under('app-1.1.0', { same: { data: 'a', mtime: 9 }, changed: 'a'.repeat(2000), 'a~': '', 'b~': '' }),
      ),
      'dist/fresh.tgz': CLEAN,
    });
    const report = await check({ cwd, base: 'base', caps: { max_growth: '1KiB' } });
    const [app, fresh] = report.artifacts;
    expect(app.changes).toEqual({
      base: 'app-1.0.0.tar',
      size_delta: 1024,
      unpacked_delta: 1996,
      added: [{ path: 'app-1.1.0/b~', delta: 0 }],
      removed: [{ path: 'app-1.0.0/removed', delta: -3 }],
      changed: [{ path: 'app-1.1.0/changed', delta: 1999 }],
    });
    expect(app.findings.map((finding) => [finding.entry, finding.new])).toEqual([
      ['app-1.1.0/a~', false],
      ['app-1.1.0/b~', true],
    ]);
    expect([fresh.changes.base, report.removed_artifacts]).toEqual([undefined, ['gone-1.0.0.tgz']]);
    expect(findingsIn(await check({ cwd, base: 'base', caps: { max_growth: 1023 } }))[0]).toMatchObject({
      class: 'size_limit_exceeded',
      message: expect.stringContaining('"app-1.1.0/changed" (+2 KiB)'),
    });
  });

  test('an unusual version still pairs, and a broken base is said to be so', async () => {
    const report = await check({
      cwd: workspace({ 'base/a-0.0.0-pr1.f00d.tgz': 'broken', 'a-0.0.0-pr2.beef.tgz': CLEAN }),
      base: 'base',
    });
    expect(report).toMatchObject({
      verdict: 'pass',
      artifacts: [
        { changes: { base: 'a-0.0.0-pr1.f00d.tgz', incomplete: 'the base could not be read in full', added: [] } },
      ],
    });
  });
});

describe('a baseline', () => {
  test('survives a new version, and lets only new findings through', async () => {
    const release = (version, files) => ({
      [`demo-${version}.tar.gz`]: sdist(
        {
          'PKG-INFO': `Metadata-Version: 2.1\nName: demo\nVersion: ${version}\n`,
          ...numbered(30, (index) => [`${index}.key`, FAKE.key]),
          ...files,
        },
        `demo-${version}`,
      ),
    });
    const first = workspace(release('1.0.0'));
    expect(await cli(first, 'check --write-baseline known.json')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('recorded 32 findings'),
    });
    const cwd = workspace({
      ...release('2.0rc1', { 'new.key': FAKE.key }),
      'known.json': readFileSync(join(first, 'known.json')),
    });
    const report = await check({ cwd, baseline: 'known.json' });
    expect([report.counts.baselined, findingsIn(report).map(({ entry }) => entry)]).toEqual([
      32,
      ['demo-2.0rc1/new.key'],
    ]);
  });

  test('never covers what was not read', async () => {
    const cwd = workspace({ 'bomb.tar.zst': zerosTar(2 ** 32), 'cut.tgz': CLEAN.subarray(0, -9) });
    await check({ cwd, writeBaseline: 'known.json' });
    expect(brief(await check({ cwd, baseline: 'known.json' }))).toEqual([
      'error size_limit_exceeded caps/read-stopped',
      'error invalid_archive compression/truncated',
    ]);
  });

  test('of a cap does not hide what lies behind the cap', async () => {
    const cwd = workspace({ 'a.tgz': tgz({ a: '', b: '' }) });
    await check({ cwd, caps: { max_entries: 1 }, writeBaseline: 'known.json' });
    write(cwd, { 'a.tgz': tgz({ a: '', b: '', '../c': '' }) });
    expect(brief(await check({ cwd, caps: { max_entries: 1 }, baseline: 'known.json' }))).toEqual([
      'error path_traversal path/parent-segment',
    ]);
  });
});

describe('shards', () => {
  const FILES = {
    'packgate.yml':
      'ignore:\n  - { rule: hygiene/litter }\n  - { rule: link/loop }\n  - { rule: release/mixed-versions, artifact: "*-1.1.0.tgz" }',
    'a/demo-1.0.0.tgz': npmPackage(),
    'b/demo-1.0.0.tgz': withoutMain(),
    'demo-1.1.0.tgz': npmPackage({ version: '1.1.0' }),
    'app.nap': appJson(),
    'kit.nak': kit('2.0.0'),
    'litter.tgz': LITTERED,
  };
  const shardsOf = (cwd, count) =>
    Promise.all(
      Array.from({ length: count }, async (_, index) =>
        JSON.parse(JSON.stringify(await check({ cwd, shard: `${index + 1}/${count}` }))),
      ),
    );

  test.each([1, 3, 8])('%i of them merge into exactly the report of one run', async (count) => {
    const cwd = workspace(FILES);
    const whole = await check({ cwd });
    expect(brief(whole)).toEqual(
      expect.arrayContaining([
        'error integrity_error release/duplicate-identity',
        'warning schema_error nah/kit-out-of-range',
        'note schema_error config/unused-ignore',
      ]),
    );
    expect(JSON.stringify(await merge((await shardsOf(cwd, count)).reverse()))).toBe(JSON.stringify(whole));
  });

  test('are balanced by size', async () => {
    const cwd = workspace({
      'big.tar': tar({ a: Buffer.alloc(400_000) }),
      ...numbered(4, (index) => [`${index}.tar`, tar({ a: Buffer.alloc(90_000) })]),
    });
    expect((await shardsOf(cwd, 2)).map(({ artifacts }) => artifacts.length)).toEqual([1, 4]);
  });

  test.each([
    ['1.json', 'shard 2/2 is missing'],
    ['1.json 2.json 2.json', 'shard 2/2 is given more than once'],
    ['1.json other.json', 'not of one run'],
    ['1.json empty.json', 'empty.json:1: schema_version is missing'],
  ])('merge %s is exit 2', async (files, message) => {
    const [[one, two], [, other]] = [
      await shardsOf(workspace(FILES), 2),
      await shardsOf(workspace({ ...FILES, 'more.tgz': CLEAN }), 2),
    ];
    const cwd = workspace({ '1.json': json(one), '2.json': json(two), 'other.json': json(other), 'empty.json': '{}' });
    expect(await cli(cwd, `merge ${files}`)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });
});
