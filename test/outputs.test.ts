import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { zstd } from '../scripts/fixtures/compressors.js';
import { json, under } from '../scripts/fixtures/files.js';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { loadPolicy } from '../src/config/load.js';
import { renderLock } from '../src/config/lock.js';
import { check, diff, inspect, list, render, renderDiff } from '../src/index.js';
import { FAKE, hardlink, symlink } from './samples/archives.js';
import { CARGO, crate } from './samples/crate.js';
import { asZip, signed, skills, WITH_ASSETS } from './samples/ctxpkg.js';
import { filepack, SOUND_MANIFEST } from './samples/fpk.js';
import { chart, DATABASE_CHART, NEEDS_DATABASE } from './samples/helm.js';
import { CLASS_SECTION, jar, MAIN_SECTION, SIGNATURE } from './samples/jar.js';
import { contractPack, modelPack } from './samples/mpk.js';
import { app, binaryManifest, elf, kit } from './samples/nah.js';
import { CJS, npmPackage } from './samples/npm.js';
import { nupkg } from './samples/nupkg.js';
import { SDIST_NAME, sdist, WHEEL_NAME, wheelWithScripts } from './samples/python.js';
import { vsix } from './samples/vsix.js';
import { OWN_PROFILE, repository } from './samples/x07.js';
import { CLEAN, HOSTILE, numbered } from './support/samples.js';
import { commitAll, workspace } from './support/workspace.js';

// Each output, whole, for one run that has something of everything. The expected texts are in test/outputs/.

const FORMATS = { text: 'txt', json: 'json', sarif: 'sarif', markdown: 'md', gitlab: 'gitlab.json', junit: 'xml' };
const expected = (name) => join(__dirname, 'outputs', name);

function variedRun() {
  const cwd = workspace({
    'packgate.yml': 'ignore:\n  - { rule: hygiene/cache }\n  - { rule: link/loop }\n',
    'package.json': json({ name: 'demo', main: 'dist/index.js', exports: { './a': './a.js' } }),
    'dist/base/demo-0.9.0.tgz': npmPackage({ version: '0.9.0' }, { '.DS_Store': '', 'old.js': CJS }),
    'dist/base/gone.tgz': CLEAN,
    'dist/new/demo-1.0.0.tgz': npmPackage(
      { main: 'dist/index.js', exports: { './a': './a.js' } },
      { '.DS_Store': '', 'a.pyc': '', 'README.md': '# Demo, again\n', 'token.js': FAKE.token },
    ),
    'dist/new/hostile #1.tgz': HOSTILE,
    'dist/new/many.zip': zip(numbered(23, (index) => [`${index}~`, ''])),
    'dist/new/sound.tgz': CLEAN,
  });
  commitAll(cwd);
  return check({ cwd, paths: ['dist/new'], base: 'dist/base' });
}

describe.each(Object.entries(FORMATS))('as %s', (format, extension) => {
  test('a run with findings and a base', async () => {
    await expect(await render(await variedRun(), format)).toMatchFileSnapshot(expected(`varied.${extension}`));
  });

  test('a clean run', async () => {
    const report = await check({ cwd: workspace({ 'sound.tgz': CLEAN }) });
    await expect(await render(report, format)).toMatchFileSnapshot(expected(`clean.${extension}`));
  });
});

test.each([
  ['terminal.txt', 'text', { color: true, width: 60 }],
  ['warnings-fail.xml', 'junit', { failOn: 'warning' }],
  ['shrunk.md', 'markdown', { maxBytes: 2500, digests: false }],
  ['smallest.md', 'markdown', { maxBytes: 10 }],
  [
    'comment.md',
    'markdown',
    {
      changedPolicyFiles: ['packgate.yml'],
      detailsUrl: 'https://example.com/run',
      linkToSource: ({ path, line }) => `https://example.com/(a b)/${path}#L${line}`,
    },
  ],
])('with the options of %s', async (name, format, options) => {
  await expect(await render(await variedRun(), format, options)).toMatchFileSnapshot(expected(name));
});

test.each(['text', 'json', 'markdown'])('a diff as %s', async (format) => {
  const before = tgz(
    under('v-1.0', { gone: 'a', text: 'one\ntwo\n', '.env': 'A=1', link: symlink('text'), crlf: 'a\n' }),
  );
  const after = tgz(
    under('v-1.1', {
      text: { data: 'one\n```\t2\n', mode: 0o755 },
      '.env': 'A=2',
      link: symlink('fresh'),
      crlf: 'a\r\n',
      fresh: '',
    }),
  );
  const difference = await diff({ name: 'a.tgz', bytes: before }, { name: 'b.tgz', bytes: after });
  await expect(renderDiff(difference, format)).toMatchFileSnapshot(expected(`diff.${FORMATS[format]}`));
});

test('a listing', async () => {
  const bytes = tar(
    { 'd/': '', 'd/a': { data: 'a', mode: 0o755 }, b: symlink('d/a'), c: hardlink('d/a'), p: { type: '6' } },
    0,
  );
  await expect(json(await list(bytes))).toMatchFileSnapshot(expected('list.json'));
});

test('what each format declares', async () => {
  const packages = {
    'demo.tgz': npmPackage({
      exports: './index.js',
      scripts: { postinstall: 'a', test: 'b' },
      dependencies: { a: '1' },
    }),
    [WHEEL_NAME]: wheelWithScripts('[console_scripts]\ndemo = demo:main\n'),
    [SDIST_NAME]: sdist(),
    'demo.crate': crate(`${CARGO}edition = "2021"\n[features]\nstd = []\n[dependencies]\nrand = "1"\n`),
    'demo-1.0.0-tests.jar': jar(MAIN_SECTION + CLASS_SECTION, {
      ...SIGNATURE,
      'META-INF/maven/org.demo/demo/pom.properties': 'version=1.0.0\n',
    }),
    'demo.nupkg': nupkg({ dependencies: '<dependency id="A" version="1.0"/>' }),
    'demo.vsix': vsix(),
    'chart.tgz': chart(NEEDS_DATABASE, { 'charts/db.tgz': DATABASE_CHART }),
    'demo.mpk': modelPack(),
    'model.tar.gz': contractPack(),
    'demo.fpk': filepack(SOUND_MANIFEST),
    'demo.ctxpkgz': asZip(signed(WITH_ASSETS, true)),
    'skills.ctxpkg': skills('SKILL.md', zstd('# Skill')),
    'demo.nap': app({}, elf(binaryManifest())),
    'demo.nak': kit('1.2.0'),
    'broken.nak': app({}),
  };
  const cwd = workspace(packages);
  const inspections = [];
  for (const name of Object.keys(packages)) inspections.push(await inspect(name, { cwd }));
  await expect(json(inspections)).toMatchFileSnapshot(expected('inspect.json'));
});

test('a lock pins every setting', async () => {
  const cwd = workspace({
    ...repository(OWN_PROFILE).beside,
    'schema.json': '{}',
    'packgate.yml': [
      'artifacts: [{ paths: "*.tgz", profile: own, caps: { max_entries: 5 } }]',
      'caps: { max_growth: 5% }',
      'rules: { hygiene/*: note }',
      'ignore: [{ rule: link/loop, entry: a, artifact: b, until: 2999-01-01, reason: unpinned }]',
      'profiles: { own: { require: a, allow: b, deny: c, schemas: { a: schema.json }, checksums: SUMS, reproducible: true } }',
      'upload-rules: false',
      `trusted-keys: ["${'CD'.repeat(32)}", "${'ab'.repeat(32)}"]`,
    ].join('\n'),
  });
  await expect(renderLock(await loadPolicy({ cwd }))).toMatchFileSnapshot(expected('lock.json'));
});
