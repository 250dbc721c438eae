import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { check, merge } from '../src/index.js';
import { declarationColumns } from '../src/report/declaration-lines.js';
import { FAKE } from './samples/archives.js';
import { CARGO, crate } from './samples/crate.js';
import { CHART, chart } from './samples/helm.js';
import { jar, LIBRARY } from './samples/jar.js';
import { ELF_MACHINE, elf, linkedElf } from './samples/native.js';
import { CJS, ESM, npmPackage } from './samples/npm.js';
import { nupkg } from './samples/nupkg.js';
import { DIST_INFO, metadata, taggedWheel } from './samples/python.js';
import { vsix } from './samples/vsix.js';
import { CLEAN, numbered } from './support/samples.js';
import { brief, cli, findingsIn, workspace } from './support/workspace.js';

// Which earlier artifact each one meets, what is said to have changed, and the inventory that stands in for a build.

const filesAt = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, data]) => [`${folder}/${path}`, data]));
const compare = (before, after, options = {}) =>
  check({
    cwd: workspace({ ...filesAt('base', before), ...filesAt('dist', after) }),
    paths: ['dist'],
    base: 'base',
    ...options,
  });

describe('pairing', () => {
  /** Each earlier file has a size of its own, which tells which one was taken. */
  async function pairsOf(earlier: string[], later: string[]) {
    const zipOf = (path, size = 0) =>
      path.endsWith('.jar') ? jar(LIBRARY, { data: 'a'.repeat(size) }) : zip({ data: 'a'.repeat(size) });
    const report = await compare(
      Object.fromEntries(earlier.map((path, index) => [path, zipOf(path, index + 1)])),
      Object.fromEntries(later.map((path) => [path, zipOf(path)])),
    );
    return {
      bases: report.artifacts.map(({ changes }) => changes.base && earlier[-changes.unpacked_delta - 1]),
      gone: report.removed_artifacts,
    };
  }

  test.each([
    ['a Scala suffix', ['demo_2.12-1.0.0.jar', 'demo_2.13-1.0.0.jar'], ['demo_2.12-1.1.0.jar', 'demo_2.13-1.1.0.jar']],
    [
      "a system's version",
      ['demo-ubuntu-22.04-1.0.0.zip', 'demo-ubuntu-24.04-1.0.0.zip'],
      ['demo-ubuntu-22.04-1.1.0.zip', 'demo-ubuntu-24.04-1.1.0.zip'],
    ],
    [
      'commits',
      ['a_1.0.0-SNAPSHOT-1a2b3c4_linux.zip', 'a_1.0.0-SNAPSHOT-1a2b3c4_mac.zip'],
      ['a_1.0.0-SNAPSHOT-fedcba9_linux.zip', 'a_1.0.0-SNAPSHOT-fedcba9_mac.zip'],
    ],
    ['classifiers', ['demo-1.0-linux-x86_64.jar', 'demo-1.0.jar'], ['demo-1.1-linux-x86_64.jar', 'demo-1.1.jar']],
    ['folders', ['old/linux/app.zip', 'old/mac/app.zip'], ['linux/app.zip', 'mac/app.zip']],
    ['versions in folders', ['1.0.0/linux/app.zip', '1.0.0/mac/app.zip'], ['1.1.0/linux/app.zip', '1.1.0/mac/app.zip']],
  ])('goes by %s', async (_name, earlier, later) => {
    expect(await pairsOf(earlier, later)).toEqual({ bases: earlier, gone: [] });
  });

  test.each([
    ['dropped', ['linux/app.zip', 'mac/app.zip'], ['linux/app.zip'], ['linux/app.zip'], ['mac/app.zip']],
    ['added', ['linux/app.zip'], ['linux/app.zip', 'mac/app.zip'], ['linux/app.zip', undefined], []],
    [
      'replaced',
      ['linux/app.zip', 'mac/app.zip'],
      ['linux/app.zip', 'win/app.zip'],
      ['linux/app.zip', undefined],
      ['mac/app.zip'],
    ],
    ['one of several versions', ['app-1.10.0.zip', 'app-1.9.0.zip'], ['app-2.0.0.zip'], ['app-1.10.0.zip'], []],
  ])('notices a file that is %s', async (_name, earlier, later, bases, gone) => {
    expect(await pairsOf(earlier, later)).toEqual({ bases, gone });
  });

  test('goes by the declared identity before the name, in shards too', async () => {
    const [one, two] = [npmPackage({ name: 'one', version: '0.1.0' }), npmPackage({ name: 'two', version: '0.2.0' })];
    const cwd = workspace({
      ...filesAt('base', { 'a.tgz': one, 'b.tgz': two, 'c.tgz': npmPackage({ name: 'gone' }) }),
      ...filesAt('dist', {
        'a.tgz': npmPackage({ name: 'two' }),
        'x/package.tgz': npmPackage({ name: 'one' }),
        'c.tgz': npmPackage({ name: 'fresh' }),
      }),
    });
    const options = { cwd, paths: ['dist'], base: 'base' };
    const report = await check(options);
    expect([report.artifacts.map(({ changes }) => changes.base_version), report.removed_artifacts]).toEqual([
      ['0.2.0', undefined, '0.1.0'],
      ['c.tgz'],
    ]);
    const shards = await Promise.all(
      ['1/2', '2/2'].map(async (shard) => JSON.parse(JSON.stringify(await check({ ...options, shard })))),
    );
    expect(await merge(shards)).toEqual(report);
  });

  test.each([
    ['demo-1.1.0-linux-x86_64.jar', '', '1.1.0', '-linux-x86_64.jar'],
    ['demo-4.1.0.Final-osx.jar', '', '4.1.0.Final', '-osx.jar'],
    ['demo-1.0-rc-1-SNAPSHOT-fabric-sources.jar', '', '1.0-rc-1-SNAPSHOT', '-fabric-sources.jar'],
    ['demo-33.0-jre.jar', 'Implementation-Version: 33.0-jre\n', '33.0-jre', '.jar'],
    ['demo-1.0-SNAPSHOT.jar', 'Implementation-Version: 1.0\n', '1.0-SNAPSHOT', '.jar'],
    ['demo_2.12-1.1.0.jar', '', '1.1.0', '.jar'],
  ])('reads version and classifier of %s', async (name, manifest, version, variant) => {
    const report = await check({ cwd: workspace({ [name]: jar(LIBRARY + manifest) }), expectVersion: version });
    expect([report.artifacts[0].identity, brief(report)]).toMatchObject([{ version, variant }, []]);
  });

  test('a qualifier that could be a classifier still matches its tag', async () => {
    const cwd = workspace({ 'demo-33.0-jre.jar': jar(LIBRARY) });
    expect([
      (await check({ cwd, expectVersion: '33.0-jre' })).verdict,
      (await check({ cwd, expectVersion: '33.0-android' })).verdict,
    ]).toEqual(['pass', 'fail']);
  });

  const littered = (name) => ({ [`${name}.tgz`]: tgz({ [`${name}/a~`]: '' }) });

  test.each([
    [littered('demo-ubuntu-22.04-1.0.0'), littered('demo-ubuntu-22.04-1.1.0'), 1],
    [littered('demo-1.0.0-SNAPSHOT-1a2b3c4'), littered('demo-1.0.0-SNAPSHOT-fedcba9'), 1],
    [littered('demo-1.0.0-pr.11'), littered('demo-1.0.0-pr.12'), 1],
    [
      { 'dist/demo-1.0.0.tgz': npmPackage({}, { 'a~': '' }) },
      { 'out/package.tgz': npmPackage({ version: '2.0.0' }, { 'a~': '' }) },
      1,
    ],
    [littered('demo-ubuntu-22.04-1.0.0'), littered('demo-ubuntu-24.04-1.0.0'), 0],
  ])('a baseline goes by the same definition (%#)', async (before, after, baselined) => {
    const baseline = join(workspace(), 'known.json');
    await check({ cwd: workspace(before), writeBaseline: baseline });
    expect((await check({ cwd: workspace(after), baseline })).counts.baselined).toBe(baselined);
  });
});

test('each format says what it declares', async () => {
  const pom = `<project><properties><v>2.0</v></properties><licenses><license><name>MIT</name></license></licenses><dependencies>${[
    '<groupId>org.a</groupId><artifactId>a</artifactId><version>$&#123;v}</version>',
    '<groupId>junit</groupId><artifactId>junit</artifactId><scope>test</scope>',
  ]
    .map((item) => `<dependency>${item}</dependency>`)
    .join('')}</dependencies></project>`;
  const native = taggedWheel('cp312-abi3-macosx_11_0_arm64', {
    [`${DIST_INFO}/METADATA`]: metadata({
      'Requires-Python': '>= 3.9',
      'Requires-Dist': "A_b[x] (<2,>=1) ; os_name == 'nt' and extra == 'fast'",
    }),
    [`${DIST_INFO}/entry_points.txt`]: '[console_scripts]\ndemo = demo:x\n[pytest11]\ndemo = demo\n',
  });
  const report = await compare(
    { 'other.zip': zip({}) },
    {
      'npm.tgz': npmPackage(
        {
          bin: 'index.js',
          os: ['linux', 'darwin'],
          engines: { node: '>=20' },
          peerDependencies: { a: `https://${FAKE.token}@example.com/a.tgz` },
          exports: { import: './a.mjs', require: './index.js' },
        },
        { 'a.mjs': ESM, 'binding.gyp': '{}' },
      ),
      [native.fileName]: native.content,
      'demo.crate': crate(
        `${CARGO}rust-version = "1.70"\n[dependencies]\nrand = { version = "1", optional = true }\n[dev-dependencies]\na = "1"\n`,
        { 'src/main.rs': '' },
      ),
      'demo-1.0.jar': jar(`${LIBRARY}Main-Class: a.Main\n`, {
        'META-INF/maven/org.demo/demo/pom.properties': 'version=1.0',
        'META-INF/maven/org.demo/demo/pom.xml': pom,
      }),
      'demo.nupkg': nupkg({ dependencies: '<dependency id="A" version="1.0"/>' }),
      'demo.vsix': vsix({ extensionDependencies: ['a.b'] }),
      'chart.tgz': chart(`${CHART}kubeVersion: ">=1.25"\ndependencies: [{ name: db, version: 1.x }]\n`),
      'tool.tar': tar({ tool: elf(ELF_MACHINE.arm64), 'lib.so': linkedElf({ glibc: '2.28' }) }),
    },
  );
  const lines = report.artifacts.flatMap(({ path, changes }) => [
    path,
    ...declarationColumns(changes.declarations).map((line) => `  ${line}`),
  ]);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('outputs/declarations.txt');
});

describe('an inventory', () => {
  const BEFORE = {
    'demo-0.9.0.tgz': npmPackage(
      { version: '0.9.0', bin: 'index.js' },
      { 'a~': '', 'chunk-AAAAAAA1.js': 'PRIVATE TEXT', 'a.css': '', [FAKE.token]: '' },
    ),
    'gone.zip': zip({ a: '' }),
  };
  const AFTER = {
    'demo-1.0.0.tgz': npmPackage(
      { license: 'GPL-3.0-only' },
      { 'a~': '', 'b~': '', 'chunk-BBBBBBB2.js': CJS, [FAKE.token]: '' },
    ),
  };
  const recorded = async () => {
    const cwd = workspace(filesAt('dist', BEFORE));
    await cli(cwd, 'check --write-inventory base.json');
    return readFileSync(join(cwd, 'base.json'), 'utf8');
  };
  const against = (inventory, flags = '') =>
    cli(
      workspace({ ...filesAt('dist', AFTER), 'base.json': inventory }),
      `check --base base.json --format json${flags}`,
    );

  test('gives the report that the build itself gives, and holds no content and no secret', async () => {
    const inventory = await recorded();
    const fromFolder = await compare(BEFORE, AFTER);
    expect(JSON.parse((await against(inventory)).stdout)).toEqual({
      ...JSON.parse(JSON.stringify(fromFolder)),
      removed_artifacts: ['dist/gone.zip'],
    });
    expect(
      findingsIn(fromFolder)
        .filter((finding) => finding.new)
        .map(({ rule }) => rule),
    ).toEqual(['change/command-gone', 'change/file-kind-gone', 'hygiene/litter']);
    for (const text of ['PRIVATE TEXT', FAKE.token]) expect(inventory).not.toContain(text);
    expect(await recorded()).toBe(inventory);
  });

  test('is the same from several threads', async () => {
    const cwd = workspace(
      numbered(600, (index) => [`${index}.tgz`, npmPackage({ name: `p${index}`, engines: { node: '20' } })]),
    );
    for (const threads of [1, 2]) await cli(cwd, `check --threads ${threads} --write-inventory ${threads}.json`);
    expect(readFileSync(join(cwd, '2.json'), 'utf8')).toBe(readFileSync(join(cwd, '1.json'), 'utf8'));
  });

  test('opens as an editor on Windows saves it', async () => {
    const inventory = await recorded();
    expect((await against(Buffer.from(`\ufeff${inventory}`, 'utf16le'))).stdout).toBe(
      (await against(inventory)).stdout,
    );
  });

  test.each([
    [(text) => text.slice(0, 200), 'base.json:1: the file is not valid JSON'],
    [() => '{"schema_version":1}', 'this is neither an archive nor a packgate inventory'],
    [(text) => text.replace('"inventory_version":1', '"inventory_version":2'), 'upgrade packgate'],
    [(text) => text.replace('"file",', '"file",-'), 'artifacts[0].entries[0][2] is -20'],
    [(text) => text.replace('"command"', '"__proto__"'), 'expected one of "install_script"'],
  ])('that is spoilt is exit 2 (%#)', async (spoil, message) => {
    expect(await against(spoil(await recorded()))).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  test('may replace the base, but no archive; and no report may replace it', async () => {
    const inventory = await recorded();
    expect((await against(inventory, ' --write-inventory base.json')).code).toBe(0);
    expect((await against(inventory, ' --write-inventory dist/demo-1.0.0.tgz')).stderr).toContain(
      'is an archive, and would be overwritten',
    );
    expect((await against(inventory, ' --output base.json')).stderr).toContain('is an input of this run');
    expect((await against(inventory, ' --write-inventory a.json --shard 1/2')).stderr).toContain(
      'an inventory must cover every artifact',
    );
  });
});

test('one archive is the base of one artifact, whatever its name, and is not checked itself', async () => {
  const report = await check({
    cwd: workspace({ 'old.zip': zip({ a: '' }), 'new.tgz': tgz({ a: 'b' }) }),
    base: 'old.zip',
  });
  expect(report.artifacts).toMatchObject([
    { path: 'new.tgz', changes: { base: 'old.zip', changed: [{ path: 'a', delta: 1 }] } },
  ]);
});

test.each(['auto', 'none', 'published'])('a folder that is named %s is a base', async (base) => {
  const report = await check({ cwd: workspace({ [`${base}/a.tgz`]: CLEAN, 'a.tgz': CLEAN }), base });
  expect(report.artifacts.map(({ changes }) => changes.base)).toEqual(['a.tgz']);
});

test('without such a folder, none is no base, and auto says what to do', async () => {
  const cwd = workspace({ 'a.tgz': CLEAN });
  expect(await check({ cwd, base: 'none' })).toEqual(await check({ cwd }));
  expect(await cli(cwd, 'check --base auto')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--write-inventory'),
  });
});
