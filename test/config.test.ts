import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { check, UsageError } from '../src/index.js';
import { FAKE, zerosTar } from './samples/archives.js';
import { npmPackage } from './samples/npm.js';
import { repository } from './samples/x07.js';
import { CLEAN, LITTERED, numbered } from './support/samples.js';
import { brief, cli, findingsIn, isWindows, workspace, write } from './support/workspace.js';

const withConfig = (yaml, files = { 'a.tgz': CLEAN }) => workspace({ 'packgate.yml': yaml, ...files });
const pathsOf = async (options) => (await check(options)).artifacts.map(({ path }) => path);

describe('finding artifacts', () => {
  const TREE = Object.fromEntries(
    [
      'dist/a.tgz',
      'dist/B.ZIP',
      'dist/a [1] é.tgz',
      'dist/debug/c.tgz',
      'node_modules/x/d.tgz',
      'test/fixtures/e.tgz',
      'env/f.whl',
    ].map((path) => [path, CLEAN]),
  );
  const tree = () =>
    workspace({
      ...TREE,
      '.gitignore': 'dist',
      'env/pyvenv.cfg': '',
      'dist/notes.txt': 'notes',
      'dist/own.plugin': zip({ a: '' }),
    });

  test.each([
    [[], ['dist/B.ZIP', 'dist/a [1] é.tgz', 'dist/a.tgz', 'dist/debug/c.tgz']],
    [['dist', '!dist/debug', '!**/a*'], ['dist/B.ZIP']],
    [['!dist/*.*'], ['dist/debug/c.tgz']],
    [
      ['dist/*', '!dist/a*'],
      ['dist/B.ZIP', 'dist/own.plugin'],
    ],
    [['**/*.zip'], ['dist/B.ZIP']],
    [['dist/a [1] é.tgz', './dist/a [1] é.tgz'], ['dist/a [1] é.tgz']],
    [
      ['dist\\debug\\*.tgz', 'dist\\a.tgz'],
      ['dist/a.tgz', 'dist/debug/c.tgz'],
    ],
    [
      ['test/fixtures', 'node_modules/x/d.tgz', 'dist/notes.txt'],
      ['dist/notes.txt', 'node_modules/x/d.tgz', 'test/fixtures/e.tgz'],
    ],
  ])('%j', async (paths, expected) => {
    expect(await pathsOf({ cwd: tree(), paths })).toEqual(expected);
  });

  test.skipIf(isWindows)('a link loop does not trap the search', async () => {
    const cwd = workspace({ 'dist/a.tgz': CLEAN });
    symlinkSync('..', join(cwd, 'dist/up'));
    symlinkSync('self', join(cwd, 'dist/self'));
    for (const paths of [[], ['**/*.tgz']]) expect(await pathsOf({ cwd, paths })).toEqual(['dist/a.tgz']);
  });
});

describe('the config', () => {
  test.each([
    ['version: 1\ncap: {}', 'packgate.yml:2: unknown key "cap"; did you mean "caps"?'],
    ['caps:\n  max_entrys: 1', 'packgate.yml:2: unknown key "max_entrys"; did you mean "max_entries"?'],
    ['caps:\n  max_total_bytes: 10 megs', 'packgate.yml:2: max_total_bytes is "10 megs"'],
    [
      'rules:\n  archive/case-colision: off',
      'packgate.yml:2: unknown rule "archive/case-colision"; did you mean "archive/case-collision"?',
    ],
    ['rules:\n  zip/encrypted: off', 'packgate.yml:2: zip/encrypted cannot be lowered'],
    ['artifacts:\n  - paths: a.tgz\n    profile: mkp', 'packgate.yml:3: unknown profile "mkp"; did you mean "mpk"?'],
    ['artifacts:\n  - paths: *.tgz', 'packgate.yml:2: the file has a value that starts with *'],
    ['ignore:\n  - rule: link/loop\n    until: 2027-02-30', 'packgate.yml:3: until'],
    ['profiles:\n  a: { extends: b }\n  b: { extends: a }', 'packgate.yml:2: profiles extend each other in a circle'],
    ['profiles:\n  a:\n    schemas: { a.json: gone.json }', 'packgate.yml:3: the schema "gone.json" does not exist'],
    ['profiles:\n  a:\n    schemas: { a.json: bad.json }', 'bad.json:3: not a valid JSON Schema'],
    ['profiles:\n  a:\n    schemas: { a.json: ref.json }', 'ref.json:2: not a valid JSON Schema'],
    [
      'profiles:\n  a:\n    schemas: { a.json: typo.json }',
      'typo.json:3: not a valid JSON Schema: unknown keyword "requried"; did you mean "required"?',
    ],
    ['expect-version: 1.10', 'expected a string'],
    ['version: 2', 'upgrade packgate'],
    ['caps: {}\ncaps: {}', 'packgate.yml:2: the file repeats the key "caps"'],
  ])('%j is refused', async (yaml, message) => {
    const cwd = withConfig(yaml, {
      'a.tgz': CLEAN,
      'bad.json': '{\n"title": "a",\n"type": "text"\n}',
      'typo.json': '{\n"x-note": 1, "example": 1, "format": "own",\n"requried": ["a"]\n}',
      'ref.json': '{\n"$ref": "#/gone"\n}',
    });
    await expect(check({ cwd })).rejects.toSatisfy(
      (problem) => problem instanceof UsageError && problem.message.includes(message),
    );
  });

  const SAVED = {
    'a BOM': (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16 BE without a BOM': (text) => Buffer.from(text, 'utf16le').swap16(),
  };
  test.each(Object.entries(SAVED))('reads the same with %s, and so does a schema', async (_name, save) => {
    const files = {
      'a.zip': zip({ 'é.json': '{\n"size": "big"}' }),
      'schema.json': save('{\n"properties": { "size": { "type": "integer" } }\n}'),
    };
    const report = await check({
      cwd: withConfig(
        save(
          'artifacts:\n  - paths: a.zip\n    profile: own\nprofiles:\n  own:\n    schemas:\n      é.json: schema.json\n',
        ),
        files,
      ),
    });
    expect(findingsIn(report)).toMatchObject([{ class: 'schema_error', entry: 'é.json', line: 2, field: 'size' }]);
  });

  test('caps apply in order: profile, config, artifact, call', async () => {
    const cwd = withConfig(
      'caps: { max_entries: 0, max_entry_bytes: 0, max_total_bytes: 1 }\nartifacts:\n  - { paths: "*.tgz", caps: { max_entries: 1, max_entry_bytes: 1 } }',
    );
    const report = await check({ cwd, paths: ['a.tgz'], caps: { max_entry_bytes: '1.5 kib' } });
    expect(findingsIn(report)).toMatchObject([
      {
        class: 'size_limit_exceeded',
        rule: 'caps/total-bytes',
        message: expect.stringContaining('Largest: "a.txt" (6 B)'),
      },
    ]);
  });

  test('an ignore sets aside only what it names, until its date', async () => {
    const files = { 'a.tgz': npmPackage({}, { 'keys/a.pem': FAKE.key, 'b.pem': FAKE.key, '.DS_Store': '' }) };
    const report = await check({
      cwd: withConfig(
        'ignore:\n  - { rule: hygiene/private-key, entry: "keys/*", until: 2999-01-01 }\n  - { rule: hygiene/litter, until: 2020-01-01 }\n  - { rule: hygiene/*, artifact: b.tgz }',
        files,
      ),
    });
    expect(report.counts.ignored).toBe(1);
    expect(brief(report)).toEqual([
      'error unwanted_content hygiene/private-key',
      'warning unwanted_content hygiene/litter',
      'note schema_error config/expired-ignore',
      'note schema_error config/unused-ignore',
    ]);
    expect(report.findings[1].source).toEqual({ path: 'packgate.yml', line: 4 });
  });

  test('hygiene runs under other formats only where it is turned on', async () => {
    const options = { profile: 'tgz_extract_safe_v1' };
    const files = { 'a.tgz': tgz({ 'notes.txt': FAKE.token }) };
    expect(brief(await check({ cwd: workspace(files), ...options }))).toEqual([]);
    expect(brief(await check({ cwd: withConfig('rules: { hygiene/token: error }', files), ...options }))).toEqual([
      'error unwanted_content hygiene/token',
    ]);
  });

  test('turning the caps off does not pass an archive that was not read', async () => {
    expect(
      brief(await check({ cwd: withConfig('rules: { caps/*: off }', { 'a.tar.zst': zerosTar(2 ** 32) }) })),
    ).toEqual(['error size_limit_exceeded caps/read-stopped']);
  });

  test('repeats fold, and are still counted', async () => {
    const report = await check({ cwd: workspace({ 'a.tgz': tgz(numbered(50, (index) => [`../${index}`, ''])) }) });
    expect([findingsIn(report).length, findingsIn(report).at(-1).folded, report.counts.errors]).toEqual([20, 30, 50]);
  });

  test("a mistake in a repository's x07 profile names its file and line", async () => {
    const { beside } = repository();
    const path = 'arch/archive/profiles/small.archive.json';
    await expect(
      check({ cwd: workspace({ ...beside, [path]: beside[path].replace('"kind"', '"knd"') }) }),
    ).rejects.toThrow(`${path}:5: unknown key "knd"`);
  });
});

test('the lock lets a policy be reformatted, but not loosened', async () => {
  const profile = 'profiles: { own: { schemas: { a.json: schema.json } } }';
  const cwd = withConfig(`caps: { max_archive_bytes: 1KiB }\n${profile}`, {
    'a.tgz': LITTERED,
    'schema.json': '{"required":["a"]}',
  });
  expect((await cli(cwd, 'lock')).code).toBe(0);
  write(cwd, {
    'packgate.yml': `# moved\n${profile}\ncaps:\n  max_archive_bytes: 1024`,
    'schema.json': '{ "required": [ "a" ] }\r\n',
  });
  expect((await cli(cwd, 'check')).code).toBe(0);
  write(cwd, { 'packgate.yml': `caps: { max_archive_bytes: 2KiB }\n${profile}`, 'schema.json': '{}' });
  expect(await cli(cwd, 'check')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/max_archive_bytes: 1024 in the lock, now 2048\n.*schemas\["a.json"\].sha256/),
  });
});
