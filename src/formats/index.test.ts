import { expect, test } from 'vitest';
import { json } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';
import { CARGO, crate } from '../../test/samples/crate.js';
import { asZip, signed, WITH_ASSETS } from '../../test/samples/ctxpkg.js';
import { chart } from '../../test/samples/helm.js';
import { jar } from '../../test/samples/jar.js';
import { contractPack } from '../../test/samples/mpk.js';
import { app, appJson } from '../../test/samples/nah.js';
import { npmPackage } from '../../test/samples/npm.js';
import { nupkg } from '../../test/samples/nupkg.js';
import { DIST_INFO, metadata, WHEEL_NAME, wheel, wheelWith } from '../../test/samples/python.js';
import { vsix } from '../../test/samples/vsix.js';
import { workspace } from '../../test/support/workspace.js';
import { inspect } from '../operations/inspect.js';
import { BUILT_IN, hasKnownExtension, profileByName } from './index.js';

const identityOf = async (name, bytes) => {
  const { identity } = await inspect({ name, bytes }, { cwd: workspace() });
  return identity && [identity.name, identity.version, identity.variant].join(' ').trim();
};
const pom = (artifact, text) => ({ [`META-INF/maven/org.demo/${artifact}/pom.properties`]: text });

test.each([
  ['demo.jar', '', pom('demo', '#version=0\nversion \t= \t1.0 \n'), 'org.demo:demo 1.0 .jar'],
  [
    'demo-api-1.0-all.war',
    '',
    { ...pom('demo', 'version=9'), ...pom('demo-api', 'version=1.0') },
    'org.demo:demo-api 1.0 -all.war',
  ],
  ['demo-2-1.0.jar', '', { ...pom('demo', 'version=9'), ...pom('demo-2', 'version=1.0') }, 'org.demo:demo-2 1.0 .jar'],
  ['demo-api-1.0.jar', '', pom('demo', 'version=9'), 'demo-api 1.0 .jar'],
  ['demo-1.0-rc-sources.jar', '', pom('demo', 'other=9'), 'demo 1.0-rc -sources.jar'],
  ['demo.jar', 'Implementation-Version: 2\nBundle-Version: 3\n', {}, 'demo 2 .jar'],
  ['demo-tests.jar', 'Bundle-Version: 3\n', {}, 'demo 3 -tests.jar'],
  ['demo.jar', '', {}, undefined],
])('the identity of the jar %s, case %#', async (name, manifest, files, expected) => {
  expect(await identityOf(name, jar(manifest, files))).toBe(expected);
});

test.each([
  ['a.tgz', npmPackage({ name: undefined })],
  ['a.tgz', npmPackage({ version: undefined })],
  ['a.tgz', chart('name: a')],
  ['a.tgz', chart('version: 1.0.0')],
  ['a.crate', crate(CARGO.replace('1.0.0', '1'))],
  ['a.nupkg', nupkg({ id: undefined })],
  ['a.nupkg', nupkg({ version: undefined })],
  ['a.vsix', vsix({}, {}, '')],
  [WHEEL_NAME, wheelWith({ Name: undefined })],
  [WHEEL_NAME, wheelWith({ Version: undefined })],
])('%s has no identity without both a name and a version, case %#', async (name, bytes) => {
  expect(await identityOf(name, bytes)).toBeUndefined();
});

test.each([
  ...[
    '.tar',
    '.tar.gz',
    '.tgz',
    '.tar.xz',
    '.txz',
    '.tar.zst',
    '.tzst',
    '.tar.bz2',
    '.tbz2',
    '.tbz',
    '.ZIP',
    '.aar',
    '.egg',
  ].map((extension) => [extension, 'archive']),
  ...['.jar', '.war', '.ear'].map((extension) => [extension, 'jar']),
  ...['.ctxpkg', '.lctxpkg', '.ctxpkgz'].map((extension) => [extension, 'ctxpkg']),
  ['.snupkg', 'nupkg'],
])('a file that ends in %s is found, and has the profile %s', (extension, id) => {
  expect([
    hasKnownExtension(`a${extension}`),
    hasKnownExtension(`a${extension}.txt`),
    profileByName(`a${extension}`).id,
  ]).toEqual([true, false, id]);
});

test.each([
  ['a.tar.gz', ['package/package.json'], 'npm'],
  ['a.TGZ', ['./', 'other/package.json', 'other/a'], 'npm'],
  ['a.tar.gz', ['other/package.json'], 'archive'],
  ['a.tgz', ['other/package.json', 'more/a'], 'archive'],
  ['a.tgz', ['package.json'], 'archive'],
  ['a.tar', ['package/package.json'], 'archive'],
  ['a.tar.gz', ['a/Chart.yaml'], 'helm'],
  ['a.tgz', ['a/b/Chart.yaml'], 'archive'],
  ['a.tgz', ['a/PKG-INFO'], 'sdist'],
  ['a.tgz', ['a/PKG-INFO/'], 'archive'],
  ['a.tar', ['a/pipeline_sequence.json', 'a.so'], 'mpk'],
  ['a.tar', ['my_pipeline_sequence.json', 'a.so'], 'archive'],
  ['a.tgz', ['mpk.json', 'a.so'], 'mpk-v2'],
  ['a.tgz', ['ampk.json', '_mpk.json', 'a.so'], 'archive'],
  ['a.tgz', ['ab_mpk.json', 'pipeline_sequence.json', 'a.so'], 'mpk'],
  ['a.tar.gz', ['ab_mpk.json', 'pipeline_sequence.json', 'a.so'], 'mpk-v2'],
])('%s with %j has the profile %s', async (name, paths, profile) => {
  const bytes = tgz(Object.fromEntries(paths.map((path) => [path, ''])));
  expect((await inspect({ name, bytes }, { cwd: workspace() })).profile).toBe(profile);
});

test('the caps, containers and levels of every built-in profile', () => {
  const settings = BUILT_IN.map(({ id, summary, ecosystem, extensions, containers, caps, hygiene, levels }) =>
    JSON.stringify({ id, summary, ecosystem, extensions, containers, caps, hygiene, levels }),
  );
  expect(settings.join('\n')).toMatchSnapshot();
});

test.each([
  [
    'a.tgz',
    npmPackage({
      type: 'module',
      typings: 'a.d.ts',
      exports: { '.': './a', './b': './b' },
      scripts: { preinstall: 'a', install: 'b', uninstall: 'c', installed: 'd' },
    }),
  ],
  ['a.tgz', chart('name: a\nversion: 1.0.0\nappVersion: "2"\ntype: library')],
  ['a.crate', crate(`${CARGO}rust-version = "1.70"`)],
  ['a.jar', jar('Automatic-Module-Name: a\nCreated-By: b\n')],
  [
    'a.snupkg',
    nupkg(
      { dependencies: '<group><dependency id="A"/></group><group><dependency id="A"/></group>' },
      { '.signature.p7s': '', 'a/lib/b/c': '' },
    ),
  ],
  [
    'demo-1.0.0-1a-py3.py2-none-any.whl',
    wheel({
      [`${DIST_INFO}/WHEEL`]: 'Generator: a\n',
      [`${DIST_INFO}/METADATA`]: metadata({
        'License-Expression': undefined,
        License: '\n One\n\tTwo',
        Summary: 'b\n  c',
        'Requires-Python': '>=3',
        'Requires-Dist': 'd',
      }),
    }),
  ],
  ['a.ctxpkgz', asZip(signed(WITH_ASSETS, false))],
  ['a.ctxpkgz', asZip({ ...signed(WITH_ASSETS, true), name: 'changed' })],
  [
    'a.tar.gz',
    contractPack({
      'a/demo_mpk.json': json({
        plugins: [
          { sequence: 10, name: 'b', config_params: { kernel: 'k' } },
          { sequence: 9, name: 'a' },
        ],
      }),
      'z_mpk.json': '{}',
    }),
  ],
  ['a.nap', appJson({ nak_id: undefined }, { 'lib/a.so': 'a', 'share/a': 'a', 'share/empty': '' })],
  ['a.nap', app({})],
  [
    'a.nak',
    app({
      'nak.json': json({
        nak: {
          identity: { id: 'a', version: '1.0.0' },
          loaders: { z: { exec_path: 'z' }, b: { exec_path: 'b', args_template: ['c'] } },
        },
      }),
      'lib/a': 'a',
      'resources/a': 'a',
    }),
  ],
  [
    'a.nak',
    app({
      'META/nak.json': json({
        schema: 'unused',
        nak: { id: 'a' },
        paths: { resource_root: 'r' },
        execution: { cwd: 'c' },
        loaders: { a: { exec_path: 'a' }, default: { exec_path: 'd' } },
      }),
    }),
  ],
])('what %s declares, case %#', async (name, bytes) => {
  const { identity, details } = await inspect({ name, bytes }, { cwd: workspace() });
  expect(JSON.stringify({ identity, details })).toMatchSnapshot();
});
