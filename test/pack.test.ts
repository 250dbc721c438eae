import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync, truncateSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { json, under } from '../scripts/fixtures/files.js';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { ROOT } from '../scripts/tools.js';
import { extract, inspect, list, pack } from '../src/index.js';
import { CONTENT, contextManifest } from './samples/ctxpkg.js';
import { PAYLOAD } from './samples/fpk.js';
import { MPK_FILES } from './samples/mpk.js';
import { binaryManifest } from './samples/nah.js';
import { wheel } from './samples/python.js';
import { interrupted, onFullDisk } from './support/failures.js';
import { numbered } from './support/samples.js';
import { SEEDED, trees } from './support/trees.js';
import { cli, isWindows, snapshot, workspace, write } from './support/workspace.js';

const read = (...path) => readFileSync(join(...path));
const TREE = {
  'b.txt': 'b',
  'a/é.txt': 'é',
  'a-b': '',
  'empty/': '',
  [`${'long-name/'.repeat(12)}file`]: 'long',
  large: Array.from({ length: 300_000 }, (_, index) => index).join(),
};

test('pack then extract returns the tree', () =>
  fc.assert(
    fc.asyncProperty(trees, fc.constantFrom('a.tar', 'a.tgz', 'a.zip', 'a.fpk'), async (files, output) => {
      const cwd = workspace({ 'in/': '', ...under('in', files) });
      await pack('in', { cwd, output });
      await extract(output, { cwd, to: 'out' });
      expect(snapshot(join(cwd, 'out'), 'hex')).toEqual(snapshot(join(cwd, 'in'), 'hex'));
    }),
    SEEDED,
  ));

test.each(['a.tar', 'a.tar.gz', 'a.zip', 'a.fpk'])(
  '%s is the same whatever the time, zone, locale, modes and order',
  async (output) => {
    const first = workspace(under('tree', { ...TREE, ä: '', z: '' }));
    const second = workspace(
      under('tree', {
        z: '',
        ä: '',
        ...Object.fromEntries(Object.entries(TREE).reverse()),
        'b.txt': { data: 'b', mode: 0o600 },
      }),
    );
    utimesSync(join(second, 'tree/b.txt'), 9, 9);
    await cli(first, `pack tree --output ${output}`, { TZ: 'UTC', LC_ALL: 'C', SOURCE_DATE_EPOCH: '1700000000' });
    await cli(second, `pack tree --output ${output}`, {
      TZ: 'Asia/Tokyo',
      LC_ALL: 'sv_SE.UTF-8',
      SOURCE_DATE_EPOCH: '1700000000',
    });
    expect(read(first, output).equals(read(second, output))).toBe(true);
  },
);

test('SOURCE_DATE_EPOCH is the time of every entry', async () => {
  const cwd = workspace({ 'tree/a': '' });
  await cli(cwd, 'pack tree --output a.tar', { SOURCE_DATE_EPOCH: '1700000000' });
  expect(Number.parseInt(read(cwd, 'a.tar').toString('latin1', 136, 147), 8)).toBe(1_700_000_000);
  expect(await cli(cwd, 'pack tree --output b.tar', { SOURCE_DATE_EPOCH: 'today' })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('SOURCE_DATE_EPOCH is "today"'),
  });
});

const PYTHON = (module) => [
  'python3',
  '-c',
  `import ${module}, sys; ${module}.${module === 'tarfile' ? 'open' : 'ZipFile'}(sys.argv[1]).extractall('.')`,
];
for (const [output, [command, ...args]] of [
  ['a.tgz', ['tar', '-xzf']],
  ['a.tgz', ['bsdtar', '-xf']],
  ['a.zip', ['bsdtar', '-xf']],
  ['a.zip', ['unzip', '-q']],
  ['a.tgz', PYTHON('tarfile')],
  ['a.zip', PYTHON('zipfile')],
]) {
  test.skipIf(process.platform !== 'linux' || spawnSync(command, ['--help']).error)(
    `${command} reads ${output}`,
    async () => {
      const cwd = workspace({ ...under('tree', TREE), 'out/': '' });
      await pack('tree', { cwd, output });
      expect(
        spawnSync(command, [...args, `../${output}`], {
          cwd: join(cwd, 'out'),
          env: { ...process.env, LC_ALL: 'C.UTF-8' },
        }).status,
      ).toBe(0);
      expect(snapshot(join(cwd, 'out'))).toEqual(snapshot(join(cwd, 'tree')));
    },
  );
}

describe('formats', () => {
  test("fpk has the reference's manifest and header bytes", async () => {
    const cwd = workspace(under('demo', PAYLOAD));
    await pack('demo', { cwd, output: 'a.fpk' });
    expect(await list('a.fpk', { cwd })).toEqual(await list(join(ROOT, 'fixtures/fpk/valid.fpk')));
    expect(read(cwd, 'a.fpk').toString('latin1', 100, 124)).toBe('000644 \x00000000 \x00000000 \0');
    await pack('a.fpk', { cwd, output: 'again.fpk' });
    expect(read(cwd, 'again.fpk')).toEqual(read(cwd, 'a.fpk'));
  });

  test('nap has the fixed order, modes, tar bytes and gzip header', async () => {
    const files = {
      'a-b': '',
      'a/': '',
      'a/z': '',
      a0: '',
      'bin/': '',
      'bin/app': 'x',
      'manifest.nah': binaryManifest(),
    };
    const cwd = workspace(under('app', files));
    await pack('app', { cwd, output: 'a.nap' });
    expect(read(cwd, 'a.nap').toString('hex', 0, 10)).toBe('1f8b08000000000000ff');
    expect(gunzipSync(read(cwd, 'a.nap'))).toEqual(tar({ ...files, 'bin/app': { data: 'x', mode: 0o755 } }));
  });

  test('ctxpkgz gets its hashes and asset list, and a signed one stays signed', async () => {
    const manifest = {
      schema_version: 2,
      name: 'demo',
      version: '1',
      description: '',
      created_at: '2026-01-01T00:00:00Z',
      layers: [],
      provenance: { tool: 'a', tool_version: '1' },
    };
    const cwd = workspace(
      under('in', {
        'manifest.json': `\ufeff${json(manifest)}`,
        'content.json': '{ "a": 1.0 }\r\n',
        'assets/a.png': 'png',
      }),
    );
    await pack('in', { cwd, output: 'a.ctxpkgz' });
    expect((await inspect('a.ctxpkgz', { cwd })).details.assets).toMatchObject([
      { path: 'assets/a.png', media_type: 'image/png', byte_size: 3 },
    ]);
    await pack(join(ROOT, 'fixtures/ctxpkg/trusted/signed.ctxpkgz'), { cwd, output: 'b.ctxpkgz' });
    expect((await inspect('b.ctxpkgz', { cwd })).details.signature_covers).toBe('whole manifest');
  });

  test.each([
    ['a.mpk', MPK_FILES, 'mpk'],
    ['a.jar', { 'A.txt': '', 'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\n' }, 'jar'],
  ])('%s passes its own profile', async (output, files, profile) => {
    expect(await pack('in', { cwd: workspace(under('in', files)), output })).toMatchObject({
      profile,
      verdict: 'pass',
    });
  });

  test('a zip of more than 65,535 entries is zip64', async () => {
    const cwd = workspace({ 'in.zip': zip({ ...numbered(65_599, (index) => [`${index}/`, '']), a: '' }) });
    expect(await pack('in.zip', { cwd, output: 'a.zip' })).toMatchObject({ entries: 65_600, verdict: 'pass' });
  });
});

test('an archive is rewritten reproducibly, also in place', async () => {
  const name = 'demo-1.0.0-py3-none-any.whl';
  const cwd = workspace({
    'a.tgz': tgz({ './b': { data: 'b', uid: 5, mtime: 5 }, './a': { mode: 0o600 } }),
    'b.zip': zip({ a: '', b: 'b' }),
    [name]: wheel({}, {}, { flags: 8 }),
  });
  expect((await pack('a.tgz', { cwd, output: 'a.tgz' })).sha256).toBe(
    (await pack('b.zip', { cwd, output: 'b.tgz' })).sha256,
  );
  expect((await pack(name, { cwd, output: name })).verdict).toBe('pass');
});

describe.skipIf(isWindows)('a pack that fails keeps the old file, and leaves no other', () => {
  test.each([
    ['a link', (cwd) => symlinkSync('a', join(cwd, 'in/link')), 'old.tgz', 'path_traversal'],
    ['a FIFO', (cwd) => spawnSync('mkfifo', [join(cwd, 'in/pipe')]), 'old.tgz', 'invalid_archive'],
    ['no manifest', () => undefined, 'new/a.nap', 'schema_error'],
    ['no manifest.json', () => undefined, 'a.ctxpkgz', 'schema_error'],
  ])('on %s', async (_name, spoil, output, errorClass) => {
    const cwd = workspace({ 'in/a': '', 'old.tgz': 'old' });
    spoil(cwd);
    expect(await cli(cwd, `pack in --output ${output}`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(errorClass),
    });
    expect([readdirSync(cwd), String(read(cwd, 'old.tgz'))]).toEqual([['in', 'old.tgz'], 'old']);
  });

  test('on an interrupt or a full disk', async () => {
    const cwd = workspace({ 'in/a': '', 'old.tgz': 'old' });
    truncateSync(join(cwd, 'in/a'), 2 ** 31);
    expect((await interrupted(cwd, 'pack in --output old.tgz', cwd, 'SIGTERM')).code).toBe(143);
    expect(await onFullDisk(cwd, 'pack in --output a.tar')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('too large for this disk'),
    });
    expect([readdirSync(cwd), String(read(cwd, 'old.tgz')), existsSync(join(cwd, 'a.tar'))]).toEqual([
      ['in', 'old.tgz'],
      'old',
      false,
    ]);
  });
});

test('entries in memory give the bytes that their folder gives', async () => {
  const manifest = json({ app: { identity: { id: 'a', version: '1.0.0' }, execution: { entrypoint: 'bin/app' } } });
  const cwd = workspace({ 'in/nap.json': manifest, 'in/bin/app': 'a', 'in/share/empty/': '' });
  const entries = [
    { path: 'nap.json', content: manifest },
    { path: './bin/app', content: Buffer.from('a') },
    { path: 'share/empty/' },
  ];
  expect((await pack(entries, { cwd, output: 'a.nap' })).sha256).toBe(
    (await pack('in', { cwd, output: 'b.nap' })).sha256,
  );

  const refusal = (paths) =>
    expect(
      pack(
        paths.map((path) => ({ path, content: 'a' })),
        { cwd, output: 'c.tar' },
      ),
    ).rejects;
  await refusal(['../a']).toThrow('path_traversal: "../a" is not a relative path');
  await refusal(['a/']).toThrow('is a folder, and cannot have content');
  await refusal(['a', 'a']).toThrow('invalid_archive: c.tar failed its check');
});

test('a .ctxpkg is JSON with the hashes of the .ctxpkgz, and holds no assets', async () => {
  const cwd = workspace({ 'in/manifest.json': json(contextManifest('')), 'in/content.json': CONTENT });
  const detailsOf = async (output) => {
    expect((await pack('in', { cwd, output })).verdict).toBe('pass');
    return (await inspect(output, { cwd })).details.package_hash;
  };
  expect(await detailsOf('a.ctxpkg')).toBe(await detailsOf('a.ctxpkgz'));
  expect(JSON.parse(readFileSync(join(cwd, 'a.ctxpkg'), 'utf8')).manifest.integrity.sha256).toBe(
    await detailsOf('a.ctxpkg'),
  );

  write(cwd, { 'in/assets/a': '' });
  await expect(pack('in', { cwd, output: 'b.ctxpkg' })).rejects.toThrow(
    'a .ctxpkg holds no assets, such as "assets/a"',
  );
});

test.skipIf(isWindows)('an output that is named through a link is not packed into itself', async () => {
  const cwd = workspace({ 'tree/a.txt': 'a' });
  symlinkSync('tree', join(cwd, 'link'));
  const packOnce = async () => (await pack('tree', { cwd, output: 'link/self.zip' })).entries;
  expect([await packOnce(), await packOnce()]).toEqual([1, 1]);
});
