import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { check, inspect, merge, render } from '../src/index.js';
import { FAKE, HELLO_TAR } from './samples/archives.js';
import { npmPackage } from './samples/npm.js';
import { SDIST_NAME, sdist } from './samples/python.js';
import { numbered } from './support/samples.js';
import { brief, cli, findingsIn, workspace, write } from './support/workspace.js';

// A setting applies, or the run says that it does not.

const withConfig = (yaml, files) => workspace({ 'packgate.yml': yaml, ...files });
const rulesOf = async (options) => findingsIn(await check(options)).map(({ rule }) => rule);
const TOO_MANY = 'caps: { max_entries: 0 }';

describe('from a subfolder', () => {
  const repository = (files) => {
    const top = workspace({ '.git/': '', 'app/dist/a.tar': HELLO_TAR, ...files });
    return { top, cwd: join(top, 'app') };
  };

  test.each(['packgate.yml', '.github/packgate.yml', '.packgate.yml'])(
    '%s at the top applies, and is named',
    async (name) => {
      const { top, cwd } = repository({ [name]: TOO_MANY });
      const report = await check({ cwd });
      expect([report.verdict, report.config]).toEqual(['fail', `../${name}`]);
      expect(await render(report, 'text')).toContain(`Config: ../${name}\n`);
      expect(await render(report, 'markdown')).toMatch(/Config: .*packgate\.yml/);
      expect((await check({ cwd, relativeTo: top })).config).toBe(name);
    },
  );

  test('the nearest config wins, and none is read from above the repository or outside one', async () => {
    const { cwd } = repository({ 'packgate.yml': TOO_MANY, 'app/packgate.yml': '' });
    expect(await check({ cwd })).toMatchObject({ verdict: 'pass', config: 'packgate.yml' });
    expect((await check({ cwd: repository({ 'packgate.yml': TOO_MANY, 'app/.git': '' }).cwd })).verdict).toBe('pass');

    const top = withConfig(TOO_MANY, { 'app/a.tar': HELLO_TAR });
    expect((await cli(join(top, 'app'), 'check')).code).toBe(0);
    expect((await cli(join(top, 'app'), 'check', { GITHUB_WORKSPACE: top })).code).toBe(1);
  });

  test("the config's paths count from its own folder", async () => {
    const { cwd } = repository({
      'packgate.yml': `
        artifacts: [{ paths: "app/dist/*", profile: own }, "!app/dist/old.tgz"]
        profiles: { own: { schemas: { a.json: schemas/a.json } } }
        ignore: [{ rule: hygiene/litter, artifact: app/dist/b.tgz }]`,
      'schemas/a.json': '{ "type": "array" }',
      'app/dist/b.tgz': tgz({ 'a.json': '{}', '.DS_Store': '' }),
      'app/dist/old.tgz': 'broken',
    });
    const report = await check({ cwd, paths: ['!dist/a.tar'] });
    expect(report.artifacts).toMatchObject([{ path: 'dist/b.tgz', profile: 'own', ignored: 1 }]);
    expect(brief(report)).toEqual(['error schema_error policy/schema']);
  });

  test('the lock is written and found beside the config, also one that is named', async () => {
    const { top, cwd } = repository({
      'packgate.yml': 'profiles: { own: { schemas: { a: a.json } } }',
      'a.json': '{}',
    });
    expect((await cli(cwd, 'lock')).stdout).toContain('Wrote ../packgate.lock from ../packgate.yml');
    expect([(await cli(top, 'check')).code, (await cli(cwd, 'check')).code]).toEqual([0, 0]);

    write(top, { 'packgate.yml': '' });
    for (const config of [undefined, '../packgate.yml'])
      await expect(check({ cwd, config })).rejects.toThrow('the policy differs from ../packgate.lock');
  });
});

describe('profiles', () => {
  test.each([
    ['npm', 'demo-1.0.0.tgz', npmPackage({ version: 'one' })],
    ['sdist', SDIST_NAME, sdist({ 'PKG-INFO': 'Name: demo\n' })],
    ['helm', 'demo-1.0.0.tgz', tgz({ 'demo/Chart.yaml': 'name: demo' })],
    ['mpk-v2', 'demo.tar.gz', tgz({ 'demo_mpk.json': '{}', 'model.elf': 'x' })],
  ])('one that extends %s under the same id keeps its checks, and adds its own', async (id, name, content) => {
    const before = await check({ cwd: workspace({ [name]: content }) });
    expect([before.artifacts[0].profile, before.verdict]).toEqual([id, 'fail']);

    const cwd = withConfig(`profiles: { ${id}: { extends: ${id}, require: [absent] } }`, { [name]: content });
    const after = brief(await check({ cwd }));
    expect(after.filter((line) => !line.endsWith('policy/missing-file'))).toEqual(brief(before));
    expect(after).toHaveLength(brief(before).length + 1);
  });

  test("a child's area/* wins over its parent's exact rule", async () => {
    const cwd = withConfig(
      'profiles: { parent: { rules: { hygiene/litter: "off" } }, child: { extends: parent, rules: { hygiene/*: error } } }',
      { 'a.tgz': tgz({ '.DS_Store': '' }) },
    );
    expect(brief(await check({ cwd, profile: 'child' }))).toEqual(['error unwanted_content hygiene/litter']);
  });

  const underSchema = (schema, files) =>
    check({
      cwd: withConfig('profiles: { own: { schemas: { "a.*": schema.json } } }', {
        'schema.json': JSON.stringify(schema),
        'a.tgz': tgz(files),
      }),
      profile: 'own',
    });

  test('every document of a YAML file meets the schema', async () => {
    const report = await underSchema(
      { type: 'object', required: ['kind'] },
      { 'a.yml': '---\nkind: a\n---\nother: b\n---\n' },
    );
    expect(findingsIn(report)).toMatchObject([{ rule: 'policy/schema', line: 4, field: 'kind' }]);
    expect(brief(await underSchema({}, { 'a.yml': 'a: 1\n---\n[' }))).toEqual(['error schema_error manifest/syntax']);
  });

  test('a reference to one branch of a choice is held to that branch', async () => {
    const schema = {
      definitions: { value: { oneOf: [{ type: 'string' }, { type: 'number' }] } },
      properties: { a: { $ref: '#/definitions/value/oneOf/0' }, b: { $ref: '#/definitions/value' } },
    };
    const fieldsFor = async (json) =>
      findingsIn(await underSchema(schema, { 'a.json': json })).map(({ field }) => field);
    expect(await fieldsFor('{ "a": 1 }')).toEqual(['a']);
    expect(await fieldsFor('{ "a": 1, "b": null }')).toEqual(['a', 'b']);
  });

  test("other tools' keywords pass, and a misspelt check does not", async () => {
    const schema = { tsType: 'A', goType: 'A', 'x-enum': [], readonly: true, example: 1 };
    expect((await underSchema(schema, { 'a.json': '1' })).verdict).toBe('pass');
    await expect(underSchema({ requried: [] }, { 'a.json': '1' })).rejects.toThrow('did you mean "required"');
  });
});

test('a second YAML document in the config is refused, and markers around the only one are not', async () => {
  const files = { 'a.tar': HELLO_TAR };
  await expect(check({ cwd: withConfig(`version: 1\n---\n${TOO_MANY}`, files) })).rejects.toThrow(
    'packgate.yml:3: the file holds a second YAML document',
  );
  expect(await rulesOf({ cwd: withConfig(`---\n# a\n---\n${TOO_MANY}\n---\n`, files) })).toEqual(['caps/entries']);
});

describe('ignores', () => {
  const files = {
    'dist/demo-1.0.0.tgz': npmPackage({
      exports: { '.': './index.js', './a': { import: './a.js' }, './ab': './ab.js' },
    }),
  };
  const fieldsLeft = async (ignore) => {
    const report = await check({ cwd: withConfig(`ignore: [{ rule: npm/*, ${ignore} }]`, files) });
    return report.artifacts[0].findings.map(({ field }) => field);
  };

  test.each([
    [`field: 'exports["./a"].import'`, ['exports["./ab"]']],
    [`field: ['exports["./a"]']`, ['exports["./ab"]']],
    ['field: exports', []],
    ['field: export', ['exports["./a"].import', 'exports["./ab"]']],
    ['artifact: "demo-*.tgz"', []],
    ['artifact: ["*.tgz", "!demo-*"]', ['exports["./a"].import', 'exports["./ab"]']],
  ])('%s', async (ignore, left) => expect(await fieldsLeft(ignore)).toEqual(left));
});

describe('baselines', () => {
  const withTokens = (...tokens) => npmPackage({}, { 'a.txt': tokens.join('\n') });

  test('a recorded token does not hide a second one in its file', async () => {
    const cwd = workspace({ 'a.tgz': withTokens(FAKE.token) });
    await check({ cwd, writeBaseline: 'known.json' });
    write(cwd, { 'a.tgz': withTokens(FAKE.token, FAKE.token.replace('npm', 'ghs')) });
    const report = await check({ cwd, baseline: 'known.json' });
    expect([report.counts.baselined, findingsIn(report)]).toMatchObject([1, [{ rule: 'hygiene/token', line: 2 }]]);
  });

  test('a recorded warning covers a note, and not an error; one without a severity covers all', async () => {
    const cwd = workspace({ 'a.tgz': tgz({ '.DS_Store': '' }) });
    await check({ cwd, writeBaseline: 'known.json' });
    const rulesAt = (level) => {
      write(cwd, { 'packgate.yml': `rules: { hygiene/litter: ${level} }` });
      return rulesOf({ cwd, baseline: 'known.json' });
    };
    expect([await rulesAt('note'), await rulesAt('warning'), await rulesAt('error')]).toEqual([
      [],
      [],
      ['hygiene/litter'],
    ]);

    write(cwd, { 'known.json': readFileSync(join(cwd, 'known.json'), 'utf8').replace('"severity": "warning",', '') });
    expect(await rulesAt('error')).toEqual([]);
  });
});

test('the library refuses an unknown option, warns of a needless one, and takes one path as a string', async () => {
  const cwd = workspace({ 'dist/a.tar': HELLO_TAR });
  await expect(check({ cwd, path: 'dist' })).rejects.toThrow('check: unknown option "path"; did you mean "paths"?');
  await expect(check('dist')).rejects.toThrow('the options of check are "dist"; expected an object');
  expect((await check({ cwd, paths: 'dist', other: undefined })).artifacts).toHaveLength(1);

  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  await inspect('dist/a.tar', { cwd, baseline: 'known.json' });
  expect(warn.mock.calls).toEqual([["packgate's inspect does not use the option baseline."]]);
  warn.mockRestore();
});

test('max-per-rule lists more findings, or all', async () => {
  const cwd = workspace({ 'a.tar': tar(numbered(1200, (index) => [`../${index}`, ''])) });
  const listed = async (maxPerRule) => {
    const report = await check({ cwd, maxPerRule });
    return [findingsIn(report).length, report.counts.errors];
  };
  expect([await listed(), await listed(50), await listed('all')]).toEqual([
    [20, 1200],
    [50, 1200],
    [1200, 1200],
  ]);
  expect(JSON.parse((await cli(cwd, 'check -f sarif --max-per-rule all')).stdout).runs[0].results).toHaveLength(1200);
  await expect(listed(0)).rejects.toThrow('max-per-rule is 0; expected a whole number from 1, or all');
});

test.each([
  ['a small file', (mark) => tgz({ a: mark })],
  ['the middle of a large tar', (mark) => tar({ a: 'a'.repeat(5e6) + mark + 'a'.repeat(5e6) })],
  ['the middle of a large zip', (mark) => zip({ a: { data: 'a'.repeat(5e6) + mark + 'a'.repeat(5e6), method: 0 } })],
])('shards of builds that differ in %s do not merge', async (_name, build) => {
  const shardOf = (mark, shard) =>
    check({ cwd: workspace({ a: build(mark), b: HELLO_TAR }), paths: ['a', 'b'], shard });
  const first = await shardOf('1', '1/2');
  expect((await merge([first, await shardOf('1', '2/2')])).verdict).toBe('pass');
  await expect(merge([first, await shardOf('2', '2/2')])).rejects.toThrow('the shards are not of one run');
});
