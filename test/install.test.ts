import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'smol-toml';
import { describe, expect, onTestFinished, test } from 'vitest';
import { digest, json } from '../scripts/fixtures/files.js';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { parseRange, satisfies } from '../src/formats/nah/range.js';
import { check, nahInstall, nahUninstall, nahVerify } from '../src/index.js';
import { app, appJson, binaryManifest, elf, kit } from './samples/nah.js';
import { interrupted, onFullDisk } from './support/failures.js';
import { brief, cli, isWindows, NODE, snapshot, workspace, write } from './support/workspace.js';

const APP = app({ 'manifest.nah': binaryManifest() });

async function rootWith(versions, generation = '1', files = {}) {
  const cwd = workspace({ 'app.nap': APP, ...files });
  const options = { cwd, root: 'root' };
  for (const version of versions) {
    write(cwd, { kit: kit(version, generation) });
    await nahInstall('file:kit', options);
  }
  return { cwd, options, root: join(cwd, 'root') };
}

test.each([
  ['>=1.2.0 <2.0.0', '2.0.0-rc.1', true],
  ['1.0.0 || >=3.0.0', '2.0.0', false],
  ['^1.2.3', '1.9.0', true],
  ['^0.2.3', '0.3.0', false],
  ['^0.0.3', '0.0.4', false],
  ['~1.2.3', '1.3.0', false],
  ['1.x', '1.5.0', true],
  ['1.2.x', '1.3.0', false],
  ['*', '0.0.1', true],
  ['<=1.0.0', '1.0.0+build', true],
])('%s holds %s: %s', (range, version, expected) => {
  expect(satisfies(version, parseRange(range, true))).toBe(expected);
});

test('an app pins the highest kit in range, which then cannot be removed', async () => {
  const { options, root } = await rootWith(['1.9.0', '1.10.0', '2.0.0']);
  const result = await nahInstall('app.nap', options);
  expect(parse(readFileSync(result.record_path, 'utf8'))).toMatchObject({
    schema: 'nah.app.install.v1',
    nak: { version: '1.10.0', record_ref: 'demo-kit@1.10.0.toml' },
    paths: { install_root: join(root, 'apps/demo-app-1.0.0') },
    trust: { state: 'unknown' },
    provenance: { source: 'app.nap', package_hash: `sha256:${digest(APP)}` },
  });
  expect(await nahVerify('demo-app', options)).toMatchObject({
    ok: true,
    structure_valid: true,
    manifest_valid: true,
    nak_available: true,
  });
  await expect(nahUninstall('demo-kit@1.10.0', options)).rejects.toThrow('in use by demo-app@1.0.0');
  await expect(nahUninstall('demo-kit', options)).rejects.toThrow('several versions');
  await expect(nahInstall('app.nap', options)).rejects.toThrow('already installed');
  await nahInstall('app.nap', { ...options, force: true });
  expect(readdirSync(join(root, 'registry/installs'))).toHaveLength(1);

  for (const target of ['demo-app', 'demo-kit@1.9.0', 'demo-kit@1.10.0', 'demo-kit'])
    await nahUninstall(target, options);
  expect(Object.keys(snapshot(root))).toEqual(['apps/', 'naks/', 'registry/', 'registry/installs/', 'registry/naks/']);
  await expect(nahVerify('demo-app', options)).rejects.toThrow('not installed');
});

test('later generations write JSON records, generation 2 with relative paths', async () => {
  const recordOf = (root, path) => JSON.parse(readFileSync(join(root, 'registry', path), 'utf8'));
  const middle = await rootWith(['1.2.0'], '1j');
  expect(recordOf(middle.root, 'naks/demo-kit@1.2.0.json')).toMatchObject({
    $schema: 'nah.nak.install.v2',
    loaders: { main: { exec_path: join(middle.root, 'naks/demo-kit/1.2.0/bin/app') } },
  });
  const { options, root } = await rootWith(['1.2.0'], '2', { 'app.nap': appJson() });
  await nahInstall('app.nap', options);
  expect(recordOf(root, 'naks/demo-kit@1.2.0.json').paths).toEqual({ root: 'naks/demo-kit/1.2.0', lib_dirs: ['lib'] });
  expect(recordOf(root, 'apps/demo-app@1.0.0.json')).toMatchObject({
    nak: { selection_reason: 'matched_requirement' },
    paths: { install_root: 'apps/demo-app-1.0.0' },
  });
});

test('with no kit in range, generation 1 fails and generation 2 warns', async () => {
  const { options, root } = await rootWith(['2.0.0'], '1', { 'new.nap': appJson() });
  const before = snapshot(root);
  await expect(nahInstall('app.nap', options)).rejects.toThrow('only "2.0.0" is installed');
  expect(snapshot(root)).toEqual(before);
  expect(await nahInstall('new.nap', options)).toMatchObject({
    nak_id: '',
    warnings: [expect.stringContaining('without a pin')],
  });
  expect(await nahVerify('demo-app', options)).toMatchObject({ ok: true, nak_available: false });
});

test.each([
  ['deny_versions = ["1.10.*"]', '1.9.0'],
  ['allow_versions = ["1.2.0", "1.9.0"]\ndeny_versions = ["1.9.0"]', '1.2.0'],
  ['binding_mode = "mapped"\nmap = { "1.2" = "demo-kit@1.9.0.toml" }', '1.9.0'],
])('the host profile %j selects %s', async (rules, version) => {
  const { options } = await rootWith(['1.2.0', '1.9.0', '1.10.0'], '1', {
    'root/host/profiles/default.toml': `schema = "nah.host.profile.v1"\n[nak]\n${rules}\n`,
  });
  expect((await nahInstall('app.nap', options)).nak_version).toBe(version);
});

test('verify reads an embedded manifest, and names what is wrong', async () => {
  const { cwd, options, root } = await rootWith(['1.2.0'], '1', { 'app.nap': app({}, elf(binaryManifest())) });
  await nahInstall('app.nap', options);
  expect((await cli(cwd, 'nah verify demo-app@1.0.0 --root root')).code).toBe(0);
  write(root, { 'apps/demo-app-1.0.0/bin/app': 'replaced' });
  rmSync(join(root, 'registry/naks'), { recursive: true });
  expect(await nahVerify('demo-app', options)).toMatchObject({
    ok: false,
    structure_valid: true,
    manifest_valid: false,
    issues: [expect.stringContaining('schema_error'), expect.stringContaining('demo-kit@1.2.0')],
  });
});

test('uninstall deletes only inside the root', async () => {
  const { cwd, options } = await rootWith([], '2', { 'app.nap': appJson(), 'mine/file': '' });
  const { record_path: record } = await nahInstall('app.nap', options);
  writeFileSync(record, readFileSync(record, 'utf8').replace('apps/demo-app-1.0.0', '../mine'));
  await expect(nahUninstall('demo-app', options)).rejects.toThrow('path_traversal');
  expect(existsSync(join(cwd, 'mine/file'))).toBe(true);
});

test.skipIf(isWindows)('a forced install that fails at any step keeps the old one', async () => {
  const zeros = gzipSync(Buffer.alloc(2 ** 24));
  const huge = Buffer.concat([gzipSync(tar({ big: { size: 2 ** 32 } }, 0)), ...Array(257).fill(zeros)]);
  const { cwd, options, root } = await rootWith(['1.2.0'], '1', {
    'new.nap': appJson(),
    'bad.nap': app({}),
    'huge.nap': huge,
  });
  await nahInstall('app.nap', options);
  const before = snapshot(root);
  const force = (file) => `nah install ${file} --root root --force --cap max_ratio=9999`;

  expect(await cli(cwd, force('bad.nap'))).toMatchObject({ code: 1, stderr: expect.stringContaining('schema_error') });
  expect(await cli(cwd, `${force('new.nap')} --sha256 ${'0'.repeat(64)}`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('integrity_error'),
  });
  expect((await interrupted(cwd, force('huge.nap'), root)).code).toBe(130);
  expect((await onFullDisk(cwd, force('huge.nap'))).code).toBe(1);
  // The folder has been replaced by the time the record's own folder proves impossible.
  symlinkSync('nowhere', join(root, 'registry/apps'));
  expect(await cli(cwd, force('new.nap'))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('cannot install'),
  });
  rmSync(join(root, 'registry/apps'));
  expect(snapshot(root)).toEqual(before);
});

describe.skipIf(spawnSync('openssl', ['version']).error || isWindows)('over https', () => {
  const KIT = kit('1.2.0');
  const PINNED = `#sha256=${digest(KIT).toUpperCase()}`;

  async function installFrom(path, { isTrusted = true, scheme = 'https' } = {}) {
    const cwd = workspace();
    spawnSync(
      'openssl',
      'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(
        ' ',
      ),
      { cwd },
    );
    const server = createServer(
      { key: readFileSync(join(cwd, 'key.pem')), cert: readFileSync(join(cwd, 'cert.pem')) },
      ({ url }, response) => {
        const location = {
          '/moved': '/kit',
          '/loop': '/loop',
          '/plain': `http://127.0.0.1:${server.address().port}/kit`,
        }[url];
        if (location) response.writeHead(302, { location }).end();
        else if (url === '/cut')
          response.writeHead(200, { 'content-length': 9999 }).write('a', () => response.destroy());
        else response.writeHead(url === '/kit' ? 200 : 404).end(KIT);
      },
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const run = await cli(
      cwd,
      `nah install ${scheme}://127.0.0.1:${server.address().port}${path} --root root`,
      isTrusted ? { NODE_EXTRA_CA_CERTS: join(cwd, 'cert.pem') } : {},
    );
    return { ...run, left: existsSync(join(cwd, 'root')) ? readdirSync(join(cwd, 'root')) : undefined };
  }

  test('a package is installed through a redirect', async () => {
    expect(await installFrom(`/moved${PINNED}`)).toMatchObject({ code: 0, left: ['naks', 'registry'] });
  });

  test.each([
    ['/kit', {}, 2, 'needs its SHA-256'],
    ['/kit#md5=1', {}, 2, 'is not #sha256'],
    [`/kit${PINNED}`, { scheme: 'http' }, 2, 'http is refused'],
    [`/kit#sha256=${'0'.repeat(64)}`, {}, 1, 'integrity_error'],
    [`/kit${PINNED}`, { isTrusted: false }, 1, 'certificate'],
    [`/gone${PINNED}`, {}, 1, 'HTTP 404'],
    [`/loop${PINNED}`, {}, 1, 'more than 10'],
    [`/plain${PINNED}`, {}, 1, 'not https'],
    [`/cut${PINNED}`, {}, 1, 'cannot download'],
  ])('%s %j is refused', async (path, options, code, message) => {
    expect(await installFrom(path, options)).toMatchObject({
      code,
      stderr: expect.stringContaining(message),
      left: undefined,
    });
  });
});

const secondGeneration = (execution, rest = {}, files = {}) =>
  app({
    'nap.json': json({
      app: {
        identity: { id: 'demo-app', version: '1.0.0', nak_id: 'demo-kit' },
        execution: { entrypoint: 'bin/app', ...execution },
        ...rest,
      },
    }),
    ...files,
  });
const recordOf = ({ record_path }) => JSON.parse(readFileSync(record_path, 'utf8'));

test('a package that is not reproducible installs, with a warning', async () => {
  const { options } = await rootWith(['1.2.0'], '1', {
    'app.nap': app({ 'manifest.nah': { data: binaryManifest(), mtime: 1 } }),
  });
  expect((await nahInstall('app.nap', options)).warnings).toEqual([
    expect.stringMatching(/^not_reproducible: The time/),
  ]);
});

test("an app's loader must be one of its kit's", async () => {
  const { cwd, options } = await rootWith(['1.2.0'], '2');
  const install = (execution) => {
    write(cwd, { 'app.nap': secondGeneration(execution) });
    return nahInstall('app.nap', { ...options, force: true });
  };
  await expect(install({ loader: 'other' })).rejects.toThrow(
    'needs the loader "other", but the kit demo-kit@1.2.0 has only "main"',
  );
  expect(recordOf(await install({ loader: 'main' })).nak.loader).toBe('main');
  // The kit has no loader named "default", and NAH takes the only one by itself.
  expect(recordOf(await install({})).nak).not.toHaveProperty('loader');
});

test('with a kit that has no loader, the entrypoint needs its execute bit', async () => {
  const { options } = await rootWith([], '2', {
    'kit.nak': tgz({ 'nak.json': json({ nak: { identity: { id: 'demo-kit', version: '1.0.0' } } }) }),
    'app.nap': secondGeneration({ entrypoint: 'run', loader: 'main' }, {}, { run: '' }),
  });
  await nahInstall('kit.nak', options);
  expect((await nahInstall('app.nap', options)).warnings).toEqual([
    'schema_error: the app needs the loader "main", but the kit demo-kit@1.0.0 has none',
    'schema_error: "run" has no execute bit, and the kit has no loader to start it',
  ]);
});

test('verify notices a missing entrypoint', async () => {
  const { options } = await rootWith(['1.2.0']);
  rmSync(join((await nahInstall('app.nap', options)).install_root, 'bin/app'));
  expect(await nahVerify('demo-app', options)).toMatchObject({
    ok: false,
    issues: ['the file "bin/app", which the manifest launches, does not exist'],
  });
});

test('of several installs at once, one wins', async () => {
  const { cwd, root } = await rootWith(['1.2.0']);
  const results = await Promise.all([1, 2, 3, 4].map(() => cli(cwd, 'nah install app.nap --root root')));
  expect(results.map(({ code }) => code).sort()).toEqual([0, 1, 1, 1]);
  expect(readdirSync(join(root, 'registry/installs'))).toHaveLength(1);
});

test('an install waits for a lock that is held, and takes over one that is abandoned', async () => {
  const { root, options } = await rootWith(['1.2.0']);
  write(root, { '.packgate-lock': `${hostname()}\n${process.pid}\n` });
  await expect(nahInstall('app.nap', { ...options, signal: AbortSignal.timeout(300) })).rejects.toThrow(/abort/);
  expect(existsSync(join(root, 'apps'))).toBe(false);

  write(root, { '.packgate-lock': `${hostname()}\n${spawnSync(NODE, ['-v']).pid}\n` });
  await nahInstall('app.nap', options);
  expect(readdirSync(root).sort()).toEqual(['apps', 'naks', 'registry']);
});

test('one bad record does not stop the others', async () => {
  const { root, options } = await rootWith(['1.2.0']);
  write(root, { 'registry/naks/bad.json': '{' });
  const warnings = [expect.stringMatching(/^a record was passed over: .*bad\.json:1/)];
  expect(await nahInstall('app.nap', options)).toMatchObject({ warnings });
  expect(await nahVerify('demo-app', options)).toMatchObject({ ok: true, warnings });
  expect(await nahUninstall('demo-app', options)).toMatchObject({ ok: true, warnings });
  await expect(nahVerify('bad', options)).rejects.toThrow(/bad is not installed; a record was passed over/);
});

test("a generation 2 record has only what NAH's schema allows, and takes its root and provenance from the caller", async () => {
  const component = { id: 'a', entrypoint: 'bin/app', uri_pattern: 'a://*' };
  const cwd = workspace({
    'app.nap': secondGeneration(
      {},
      { identity: { id: 'demo-app', version: '1.0.0' }, components: { provides: [{ ...component, icon: 'a.png' }] } },
    ),
  });
  const { stdout } = await cli(cwd, 'nah install app.nap -f json --installed-by ci --source mirror', {
    NAH_ROOT: 'root',
  });
  const { install, trust, ...record } = recordOf(JSON.parse(stdout));
  expect(record).toEqual({
    $schema: 'https://nah.rtorr.com/schemas/app-record.v1.json',
    app: { id: 'demo-app', version: '1.0.0' },
    paths: { install_root: 'apps/demo-app-1.0.0' },
    provenance: expect.objectContaining({ installed_by: 'ci', source: 'mirror' }),
    components: [component],
  });
  expect(await cli(cwd, 'nah verify demo-app', { NAH_ROOT: '' })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('set NAH_ROOT'),
  });
});

test('one app that is built for two platforms, in two folders, is no duplicate', async () => {
  const [first, second] = [appJson(), appJson({}, { other: '' })];
  expect(brief(await check({ cwd: workspace({ 'linux/a.nap': first, 'macos/a.nap': second }) }))).toEqual([]);
  expect(brief(await check({ cwd: workspace({ 'a.nap': first, 'b.nap': second }) }))).toHaveLength(2);
});
