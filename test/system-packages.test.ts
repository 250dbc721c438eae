import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bytesOf, digest } from '../scripts/fixtures/files.js';
import { tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { check, diff, extract, inspect, list } from '../src/index.js';
import { FAKE } from './samples/archives.js';
import { CONDA_NAME, conda } from './samples/conda.js';
import { deb, debMembers, SCRIPT } from './samples/deb.js';
import { dependencies, gem, requirement } from './samples/gem.js';
import { APP_LAYER, BASE_LAYER, image, imageWith } from './samples/oci.js';
import { rpm, rpmWithTags } from './samples/rpm.js';
import { brief, cli, findingsIn, snapshot, workspace } from './support/workspace.js';

// Debs, rpms, gems, conda packages and images, through each command.

const FILES = { 'usr/bin/demo': SCRIPT };
const EACH = {
  'demo.deb': [deb(), './usr/bin/demo', { ecosystem: 'deb', name: 'demo', version: '1.0.0', variant: 'all' }],
  'demo.rpm': [rpm(), 'usr/bin/demo', { ecosystem: 'rpm', name: 'demo', version: '1.0.0-1', variant: 'noarch' }],
  'demo.gem': [gem({}, FILES), 'usr/bin/demo', { ecosystem: 'gem', name: 'demo', version: '1.0.0' }],
  [CONDA_NAME]: [
    conda({}, FILES),
    'usr/bin/demo',
    { ecosystem: 'conda', name: 'demo', version: '1.0.0', variant: 'linux-64/0' },
  ],
  'demo.tar': [
    image({ layers: [{ gone: 'a' }, { ...FILES, '.wh.gone': '' }], settings: {} }),
    'usr/bin/demo',
    { ecosystem: 'oci', name: 'example.com/demo', version: '1.0.0', variant: 'linux/amd64' },
  ],
};
const filesIn = ({ entries }) => entries.filter(({ type }) => type === 'file');
const checkFiles = (files, options = {}) => check({ cwd: workspace(files), ...options });

describe.each(Object.entries(EACH))('%s', (name, [bytes, path, identity]) => {
  test('a search finds it, with its identity and the files that it installs', async () => {
    expect((await checkFiles({ [name]: bytes })).artifacts).toMatchObject([
      {
        profile: identity.ecosystem,
        identity,
        findings: [],
        unpacked_size: SCRIPT.data.length,
        contents: { files: 1 },
      },
    ]);
  });

  test('list gives those files', async () => {
    const listing = await list({ name, bytes }, { content: true });
    expect(filesIn(listing)).toEqual([
      {
        path,
        type: 'file',
        size: SCRIPT.data.length,
        mode: 0o755,
        sha256: digest(SCRIPT.data),
        content: Buffer.from(SCRIPT.data),
      },
    ]);
    expect(listing.findings).toEqual([]);
  });

  test('cut at any length, it fails with a finding that names the cause', async () => {
    const lastByte = bytes.findLastIndex((byte) => byte !== 0 && byte !== 0x0a);
    for (let length = 1; length < lastByte; length += 37) {
      const { findings } = await inspect({ name, bytes: bytes.subarray(0, length) }, { profile: identity.ecosystem });
      const rules = findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);
      expect(rules, `at ${length}`).toEqual([
        expect.stringMatching(/truncated|not-an-archive|bad-layout|bad-manifest/),
      ]);
    }
  });
});

test.each(['demo.deb', 'demo.rpm', 'demo.gem', 'demo.tar'])(
  '%s is known by its content, under a name that says nothing',
  async (name) => {
    const [bytes, , identity] = EACH[name];
    expect(await inspect(bytes)).toMatchObject({ profile: identity.ecosystem, ok: true });
  },
);

test('`list --stored` and `extract` give the outermost archive', async () => {
  const cwd = workspace({ 'demo.deb': deb() });
  const members = ['debian-binary', 'control.tar.gz', 'data.tar.gz'];
  const { stdout } = await cli(cwd, 'list demo.deb --stored --format json');
  expect(JSON.parse(stdout).entries.map(({ path }) => path)).toEqual(members);
  await extract('demo.deb', { cwd, to: 'out' });
  expect(snapshot(join(cwd, 'out'), 'hex')).toEqual(
    Object.fromEntries(members.map((member) => [member, bytesOf(debMembers()[member]).toString('hex')])),
  );
});

test('inspect shows the size of each layer, and what later ones take back', async () => {
  const history = [`RUN |1 DB_PASS=${FAKE.password} make`, 'ENV A=1', '/bin/sh -c rm -r /tmp/build'].map((command) => ({
    created_by: command,
    empty_layer: command === 'ENV A=1',
  }));
  const layers = [
    { 'tmp/build/a': 'a'.repeat(3000), b: 'b'.repeat(100), c: 'c' },
    { 'tmp/.wh.build': '', b: 'new' },
  ];
  const { stdout } = await cli(
    workspace({ 'demo.tar': image({ layers, settings: {}, config: { history } }) }),
    'inspect demo.tar',
  );
  expect(stdout.slice(stdout.indexOf('  wasted size'))).toMatchInlineSnapshot(`
    "  wasted size  3 KiB
      layers       layer  stored  unpacked  wasted  files  created by
                       1   154 B     3 KiB   3 KiB      3  RUN |1 DB_PASS=[redacted] make
                       2   106 B       3 B     0 B      1  rm -r /tmp/build
      verdict      pass
    "
  `);
});

describe('a release folder', () => {
  const release = (debVersion) => ({
    'dist/demo_1.0.0_linux_amd64.tar.gz': tgz(FILES),
    'dist/demo_1.0.0_windows_amd64.zip': zip({ 'demo.exe': 'MZ' }),
    [`dist/demo_${debVersion}_all.deb`]: deb({ Version: debVersion }),
    'dist/demo-1.0.0-1.noarch.rpm': rpm(),
  });

  test('gives one report', async () => {
    const report = await checkFiles(release('1.0.0'), { expectVersion: 'v1.0.0' });
    expect([report.artifacts.map(({ profile }) => profile).sort(), brief(report)]).toEqual([
      ['archive', 'archive', 'deb', 'rpm'],
      [],
    ]);
  });

  test('fails for a stale deb', async () => {
    expect(findingsIn(await checkFiles(release('0.9.0'), { expectVersion: 'v1.0.0' }))).toMatchObject([
      {
        rule: 'release/version-mismatch',
        entry: './control',
        line: 2,
        message: 'The package has version "0.9.0"; expected "1.0.0".',
      },
    ]);
  });

  const [withDeb, withGem] = [
    (version) => ({ 'a.deb': deb({ Version: version }) }),
    (version) => ({ 'a.gem': gem({ version }) }),
  ];
  const withRpm = (version) => ({ 'a.rpm': rpmWithTags({ 1001: version, 1002: '1.el9' }) });
  const withTag = (tag) => ({ 'a.tar': image({ name: `demo:${tag}` }) });

  test.each([
    [withDeb, '2:1.0.0-3ubuntu1', '1.0.0', true],
    [withDeb, '1.0.0-3', '1.0.0-3', true],
    [withDeb, '1.0.0-3', '1.0.0-4', false],
    [withDeb, '1.0.0~rc1-1', '1.0.0-rc.1', true],
    [withDeb, '1.0.0-rc.1', '1.0.0-rc.1', true],
    [withDeb, '1.0.0~rc1-1', '1.0.0', false],
    [withDeb, '1.0.0-rc.1', '1.0.0', false],
    [withDeb, '1.0.0+dfsg-1', '1.0.0', true],
    [withRpm, '1.0.0~beta.2', '1.0.0-beta.2', true],
    [withRpm, '1.0.1', '1.0.0', false],
    [withGem, '1.0.0.pre.rc.1', '1.0.0-rc.1', true],
    [withGem, '1.0.0.rc1', '1.0.0', false],
    [withTag, 'v1.0.0-alpine', '1.0.0', true],
    [withTag, '1.0.0-rc.1', '1.0.0', false],
    [withTag, '1.0.01', '1.0.0', false],
  ])('the version and the tag of case %#', async (build, version, tag, isRelease) => {
    const report = await checkFiles(build(version), { expectVersion: `v${tag}` });
    expect(brief(report)).toEqual(isRelease ? [] : ['error schema_error release/version-mismatch']);
  });

  test('an image that is tagged `latest` has no version to compare', async () => {
    expect(brief(await checkFiles(withTag('latest'), { expectVersion: '1.0.0' }))).toEqual([
      'note schema_error release/no-version',
    ]);
  });

  test('two debs may claim one identity only for two distributions, revisions or architectures', async () => {
    const other = (fields) => deb(fields, { 'opt/a': '' });
    const rulesFor = async (files) =>
      findingsIn(await checkFiles({ 'jammy/demo.deb': deb(), ...files })).map(({ rule }) => rule);
    expect(await rulesFor({ 'jammy/copy.deb': other() })).toEqual(Array(2).fill('release/duplicate-identity'));
    expect(
      await rulesFor({
        'noble/demo.deb': other(),
        'jammy/b.deb': other({ Version: '1.0.0-2' }),
        'jammy/c.deb': other({ Architecture: 'arm64' }),
      }),
    ).toEqual([]);
    expect(await rulesFor({ 'jammy/old.deb': other({ Version: '0.9.0' }) })).toEqual(
      Array(2).fill('release/mixed-versions'),
    );
  });
});

describe('against a base', () => {
  const changesOf = async (name, before, after) => {
    const report = await checkFiles(
      { [`base/old-${name}`]: before, [`dist/${name}`]: after },
      { paths: ['dist'], base: 'base' },
    );
    const { declarations, added, removed } = report.artifacts[0].changes;
    return {
      declarations,
      files: [...added, ...removed].map(({ path }) => path),
      rules: findingsIn(report).map(({ rule }) => rule),
    };
  };

  test('a deb', async () => {
    const after = deb({ Version: '1.1.0', Depends: 'a (>= 1) | b' }, { 'usr/bin/other': 'new' }, { postinst: SCRIPT });
    expect(await changesOf('demo.deb', deb(), after)).toMatchInlineSnapshot(`
      {
        "declarations": [
          {
            "kind": "install_script",
            "name": "postinst",
            "new": "2 lines, a5a301c6",
          },
          {
            "kind": "dependency",
            "name": "a | b",
            "new": ">= 1",
          },
          {
            "kind": "command",
            "name": "demo",
            "old": "",
          },
          {
            "kind": "command",
            "name": "other",
            "new": "",
          },
        ],
        "files": [
          "./usr/bin/other",
          "./usr/bin/demo",
        ],
        "rules": [
          "change/command-gone",
          "change/install-script-added",
          "system/not-executable",
        ],
      }
    `);
  });

  test('an rpm', async () => {
    const after = rpmWithTags({
      1014: 'GPL-3.0',
      1024: 'ldconfig',
      1048: { int32: [12, 10] },
      1049: ['a', 'rpmlib(X)'],
      1050: ['1.0', '4.0'],
    });
    expect(await changesOf('demo.rpm', rpm(), after)).toMatchInlineSnapshot(`
      {
        "declarations": [
          {
            "kind": "install_script",
            "name": "post",
            "new": "1 line, f1f52804",
          },
          {
            "kind": "dependency",
            "name": "a",
            "new": ">= 1.0",
          },
          {
            "kind": "license",
            "name": "",
            "new": "GPL-3.0",
            "old": "MIT",
          },
        ],
        "files": [],
        "rules": [
          "change/install-script-added",
        ],
      }
    `);
  });

  test('a gem', async () => {
    const [before, after] = ['2.7', '3.1'].map((ruby) => ({ required_ruby_version: requirement('>=', ruby) }));
    expect(
      await changesOf('demo.gem', gem(before), gem({ ...after, dependencies: dependencies('rake') })),
    ).toMatchInlineSnapshot(`
      {
        "declarations": [
          {
            "kind": "dependency",
            "name": "rake",
            "new": ">= 1.0",
          },
          {
            "kind": "runtime",
            "name": "Ruby",
            "new": ">= 3.1",
            "old": ">= 2.7",
          },
        ],
        "files": [],
        "rules": [
          "change/runtime-raised",
        ],
      }
    `);
  });

  test('a conda package', async () => {
    expect(
      await changesOf(CONDA_NAME, conda(), conda({ depends: ['python >=3.10'] }, { 'bin/.demo-post-link.sh': '' })),
    ).toMatchInlineSnapshot(`
      {
        "declarations": [
          {
            "kind": "install_script",
            "name": "post-link",
            "new": "",
          },
          {
            "kind": "dependency",
            "name": "python",
            "new": ">=3.10",
          },
          {
            "kind": "command",
            "name": "demo",
            "old": "",
          },
        ],
        "files": [
          "bin/.demo-post-link.sh",
          "bin/demo",
        ],
        "rules": [
          "change/command-gone",
          "change/install-script-added",
        ],
      }
    `);
  });

  test('an image', async () => {
    const after = image({
      layers: [BASE_LAYER, APP_LAYER, { 'app/a': 'a' }],
      settings: { Cmd: ['sh'], User: 'app', Env: ['A=1', 'DB_PASS=a1b2'] },
    });
    expect(await changesOf('demo.tar', image(), after)).toMatchInlineSnapshot(`
      {
        "declarations": [
          {
            "kind": "entry_point",
            "name": "command",
            "new": "sh",
            "old": "/app/start.sh",
          },
          {
            "kind": "setting",
            "name": "ENV A",
            "new": "1",
          },
          {
            "kind": "setting",
            "name": "ENV DB_PASS",
            "new": "",
          },
          {
            "kind": "setting",
            "name": "USER",
            "new": "app",
          },
        ],
        "files": [
          "app/a",
        ],
        "rules": [],
      }
    `);
  });
});

test('diff shows the lines that changed in a control file, and in a file of a layer', async () => {
  const patchesOf = async (name, ...sides) =>
    (await diff(...sides.map((bytes) => ({ name, bytes })))).changed.map(({ path, patch }) => [
      path,
      patch.split('\n').filter((line) => /^[-+]/.test(line)),
    ]);
  expect(await patchesOf('a.deb', deb(), deb({ Version: '1.1.0' }))).toEqual([
    ['./control', ['-Version: 1.0.0', '+Version: 1.1.0']],
  ]);
  expect(await patchesOf('a.rpm', rpm({ a: '1\n' }), rpm({ a: '2\n' }))).toEqual([['a', ['-1', '+2']]]);
  expect(await patchesOf('a.tar', imageWith({ a: '1\n' }), imageWith({ a: '1\n' }, { a: '2\n' }))).toEqual([
    ['a', ['-1', '+2']],
  ]);
});

test('a profile of your own sees the files that get installed', async () => {
  const config = 'profiles:\n  tool:\n    extends: deb\n    require: [usr/bin/demo, usr/bin/other]\n';
  const report = await checkFiles({ 'demo.deb': deb(), 'packgate.yml': config }, { profile: 'tool' });
  expect(findingsIn(report).map(({ message }) => message)).toEqual([expect.stringContaining('usr/bin/other')]);
});
