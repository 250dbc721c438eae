import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { ROOT } from '../scripts/tools.js';
import { check, render } from '../src/index.js';
import { FAKE, HELLO_TAR, HELLO_ZIP } from './samples/archives.js';
import { npmPackage } from './samples/npm.js';
import { WHEEL_NAME, wheel } from './samples/python.js';
import { CLEAN, ESCAPING, LITTERED, numbered } from './support/samples.js';
import { brief, cli, findingsIn, workspace, write } from './support/workspace.js';

const checkFiles = (files, options) => check({ cwd: workspace(files), ...options });

describe('a code frame', () => {
  const withManifest = (text) => checkFiles({ 'a.tgz': npmPackage({}, { 'package.json': text }) });

  test('shows the line in the terminal and in Markdown', async () => {
    const report = await withManifest('{\r\n\t"name": "demo", "version": "one"\r\n}');
    const frame = ['2 | "name": "demo", "version": "one"', `  | ${' '.repeat(16)}^`];
    expect(await render(report, 'text')).toContain(frame.map((line) => `      ${line}\n`).join(''));
    expect(await render(report, 'markdown')).toContain(
      ['```text', ...frame, '```'].map((line) => `  ${line}\n`).join(''),
    );
  });

  test('of a long line is the part around the finding', async () => {
    const report = await withManifest(JSON.stringify({ name: 'demo', description: 'a'.repeat(5000), version: 'one' }));
    expect(findingsIn(report).find(({ field }) => field === 'version').snippet).toEqual({
      text: `${'a'.repeat(57)}","version":"one"}`,
      column: 60,
    });
  });

  test.each([`"a": "${FAKE.token}"`, '"password": "hunter2"', '"a": "https://name@host"'])(
    'is left out beside %s',
    async (text) => {
      const report = await withManifest(`{ "name": "demo", "version": "one", ${text} }`);
      expect(findingsIn(report).filter(({ snippet }) => snippet)).toEqual([]);
    },
  );
});

test('a package that was packed before its build has one finding, with the fix for that', async () => {
  const fields = {
    main: 'dist/a.cjs',
    types: 'dist/a.d.ts',
    bin: { a: 'dist/cli.js' },
    exports: { '.': { types: './dist/a.d.ts', import: './dist/a.js' }, './*': './dist/*.js' },
  };
  const files = { 'a.tgz': npmPackage(fields) };
  expect(findingsIn(await checkFiles(files))).toMatchObject([
    {
      rule: 'npm/missing-entry-point',
      message: expect.stringMatching(/ Nothing under "dist\/" is packed, which explains 5 more findings\.$/),
      hint: expect.stringMatching(/^Build before packing/),
    },
  ]);
  expect(findingsIn(await checkFiles(files, { maxPerRule: 'all' }))).toHaveLength(6);
  expect(findingsIn(await checkFiles({ 'a.tgz': npmPackage(fields, { 'dist/other.js': '' }) })).length).toBeGreaterThan(
    1,
  );
});

test('each rule links to a heading of the reference, and explain gives lines that can be pasted', async () => {
  const cwd = workspace({ 'a.tgz': LITTERED });
  const report = await check({ cwd });
  for (const format of ['text', 'markdown', 'sarif'])
    expect(await render(report, format)).toContain('/docs/rules/hygiene.md#hygienelitter');
  expect(readFileSync(join(ROOT, 'docs/rules/hygiene.md'), 'utf8')).toContain('\n## hygiene/litter\n');

  write(cwd, { 'packgate.yml': /^ignore:\n(?: .*\n)+/m.exec((await cli(cwd, 'explain hygiene/litter')).stdout)[0] });
  expect((await check({ cwd })).counts).toMatchObject({ warnings: 0, ignored: 1 });
});

test.each([
  ['check --json', '', 'did you mean "--format"?'],
  ['check --fromat json', '', 'did you mean "--format"?'],
  ['check --zzz', '', 'unknown option "--zzz"; expected one of'],
  ['check -p maven', '', 'did you mean "jar"?'],
  ['check -p docker', '', 'unknown profile "docker"; expected one of'],
  ['lint', '', 'did you mean "check"?'],
  ['check --rule litter=off', '', 'did you mean "hygiene/litter"?'],
  ['check --rule nothing/near-it=off', '', 'unknown rule "nothing/near-it"\n'],
  ['check --rule hygiene/litter=low', '', 'the level of hygiene/litter is "low"'],
  ['check --rule tar/bad-extension=off', '', 'cannot be lowered'],
  ['check --rule off', '', 'expected ID=LEVEL'],
  ['check', 'exclude: []', 'did you mean "ignore"?'],
  [
    'check',
    '# a\nartifacts:\n  - dist\n  - !dist/old',
    'packgate.yml:4: the file has a value that starts with !, which YAML reads as a tag; put it in quotes',
  ],
  [
    'check',
    'artifacts: [a, b]\nignore:\n  - { rule: a, entry: *.map }',
    'packgate.yml:3: the file has a value that starts with *, which YAML reads as an alias',
  ],
  ['check', 'extends: ./absent.yml', 'packgate.yml:1: the config "./absent.yml" does not exist'],
  ['check', 'extends: packgate.yml', 'configs extend each other in a circle'],
  ['check', 'extends: "@acme/absent"', 'is neither a file nor an installed package'],
])('%s with the config %j is refused with its cause', async (command, yaml, message) => {
  const result = await cli(workspace({ 'a.tar': HELLO_TAR, 'packgate.yml': yaml }), command);
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('anchors, core tags and quoted patterns are no mistakes in a config', async () => {
  const yaml =
    'artifacts: &all ["*.tar", "!b.tar"]\nexpect-version: !!str 1.0\nignore:\n  - rule: release/*\n    artifact: *all\n    reason: |\n      *a !b';
  expect((await checkFiles({ 'a.tar': HELLO_TAR, 'packgate.yml': yaml })).counts.ignored).toBe(1);
});

describe('the config', () => {
  const SHARED = {
    'node_modules/@acme/policy/packgate.yml': `
      fail-on: warning
      caps: { max_entries: 0, max_path_bytes: 1 }
      rules: { hygiene/litter: note }
      ignore: [{ rule: hygiene/cache }]
      profiles: { base: { schemas: { a.json: schema.json } } }`,
    'node_modules/@acme/policy/schema.json': '{ "type": "array" }',
    'ci/more.yml': 'extends: "@acme/policy"\ncaps: { max_path_bytes: 100 }',
  };

  test('adds to the files and packages that it extends', async () => {
    const report = await checkFiles(
      {
        ...SHARED,
        'packgate.yml': 'extends: [ci/more.yml]\nrules: { hygiene/*: warning }\nprofiles: { own: { extends: base } }',
        'a.tgz': tgz({ 'a.json': '{}', '.DS_Store': '' }),
      },
      { profile: 'own' },
    );
    expect([report.fail_on, report.config, brief(report)]).toEqual([
      'warning',
      'packgate.yml',
      [
        'error size_limit_exceeded caps/entries',
        'error schema_error policy/schema',
        'warning unwanted_content hygiene/litter',
      ],
    ]);
  });

  test("sets a group's rules over its own, and a flag goes over both", async () => {
    const files = {
      'packgate.yml':
        'rules: { hygiene/litter: error }\nartifacts: [a.tgz, { paths: b.tgz, rules: { hygiene/*: note } }]',
      'a.tgz': LITTERED,
      'b.tgz': LITTERED,
    };
    const severities = async (rules) => findingsIn(await checkFiles(files, { rules })).map(({ severity }) => severity);
    expect([await severities(), await severities({ 'hygiene/litter': 'warning' })]).toEqual([
      ['error', 'note'],
      ['warning', 'warning'],
    ]);
  });

  test('names a baseline and a gate', async () => {
    const cwd = workspace({
      '.git/': '',
      'packgate.yml': 'fail-on: warning\nbaseline: known.json',
      'sub/a.tgz': LITTERED,
    });
    const codeOf = async (command) => (await cli(join(cwd, 'sub'), command)).code;
    expect([
      await codeOf('check'),
      await codeOf('check --write-baseline ../known.json'),
      await codeOf('check'),
    ]).toEqual([2, 0, 0]);
    write(cwd, { 'sub/b.tgz': LITTERED });
    expect([await codeOf('check'), await codeOf('check --fail-on error')]).toEqual([1, 0]);
  });

  test.each([
    ['packgate.yml', 'fail-on: warning', 'fail-on: never', 'fail-on'],
    ['packgate.yml', 'note', '"off"', 'artifacts[0].rules'],
    ['shared.yml', '9', '99', 'caps.max_entries'],
    ['known.json', '[]', '[{ "fingerprint": "0" }]', 'baseline.digest'],
  ])('is locked against a change of %s from %s', async (name, from, to, difference) => {
    const files = {
      'packgate.yml':
        'extends: shared.yml\nfail-on: warning\nbaseline: known.json\nartifacts: [{ paths: a.tgz, rules: { hygiene/*: note } }]',
      'shared.yml': 'caps: { max_entries: 9 }',
      'known.json': '{ "version": 1, "findings": [] }',
      'a.tgz': CLEAN,
    };
    const cwd = workspace(files);
    expect([(await cli(cwd, 'lock')).code, (await cli(cwd, 'check')).code]).toEqual([0, 0]);
    write(cwd, { [name]: files[name].replace(from, to) });
    expect(await cli(cwd, 'check')).toMatchObject({ code: 2, stderr: expect.stringContaining(difference) });
  });
});

describe('the command line', () => {
  test('--quiet prints only what fails the run', async () => {
    const cwd = workspace({ 'a.tgz': LITTERED });
    expect(await cli(cwd, 'check -q')).toEqual({ code: 0, stdout: '', stderr: '' });
    write(cwd, { 'b.tgz': ESCAPING });
    const { stdout } = await cli(cwd, 'check -q');
    expect([stdout.includes('a.tgz'), stdout.includes('b.tgz'), stdout.split('\n').at(-2)]).toEqual([
      false,
      true,
      'Failed: 1 error, 1 warning in 2 artifacts',
    ]);
  });

  test('--category names the SARIF run, and --if-no-files-found lets nothing pass', async () => {
    const { code, stdout, stderr } = await cli(workspace(), 'check -f sarif --category docs --if-no-files-found warn');
    expect([code, JSON.parse(stdout).runs[0].automationDetails.id]).toEqual([0, 'docs/']);
    expect(stderr).toContain('nothing was checked');
    expect(await cli(workspace(), 'check -q --if-no-files-found ignore')).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  test.each([
    [npmPackage(), '-', 'npm stdin.tgz'],
    [HELLO_ZIP, '-', 'archive stdin.zip'],
    [HELLO_TAR, '-', 'archive stdin'],
    [wheel(), `- --stdin-name ${WHEEL_NAME}`, `wheel ${WHEEL_NAME}`],
  ])('reads standard input, case %#', async (bytes, args, expected) => {
    const run = cli(workspace({ 'other.tgz': 'broken' }), `check -f json ${args}`);
    run.child.stdin.end(bytes);
    const { artifacts, verdict } = JSON.parse((await run).stdout);
    expect([verdict, artifacts.map(({ profile, path }) => `${profile} ${path}`)]).toEqual(['pass', [expected]]);
  });

  test.each([
    ['1', true],
    ['0', false],
    ['', false],
  ])('FORCE_COLOR=%s', async (FORCE_COLOR, isColoured) => {
    expect((await cli(workspace({ 'a.tgz': CLEAN }), 'check', { FORCE_COLOR })).stdout.includes('\x1b[')).toBe(
      isColoured,
    );
  });
});

describe('reports for code hosts', () => {
  const sarifOf = async (report) => JSON.parse(await render(report, 'sarif')).runs[0];

  test("count from the repository's top, and never climb out", async () => {
    const top = workspace({ 'repository/.git/': '', 'repository/sub/a.tgz': ESCAPING, 'outside.tgz': ESCAPING });
    const report = await check({ cwd: join(top, 'repository/sub'), paths: ['a.tgz', '../../outside.tgz', '*.whl'] });
    const expected = ['outside.tgz', 'sub/a.tgz', 'outside.tgz'];
    expect(
      (await sarifOf(report)).results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri),
    ).toEqual(expected);
    expect(JSON.parse(await render(report, 'gitlab')).map(({ location }) => location.path)).toEqual(expected);
  });

  test('SARIF doubles braces, rates only a rule that fails, and says when it is cut', async () => {
    const files = { 'a.tar': tar({ '../{0}': '' }) };
    const ratingOf = ({ tool }) =>
      tool.driver.rules.find(({ id }) => id === 'path/parent-segment').properties['security-severity'];
    const run = await sarifOf(await checkFiles(files));
    expect([run.results[0].message.text, ratingOf(run), run.invocations]).toEqual([
      expect.stringContaining('../{{0}}'),
      '8.1',
      undefined,
    ]);
    expect(ratingOf(await sarifOf(await checkFiles(files, { rules: { 'path/*': 'note' } })))).toBeUndefined();

    const many = await checkFiles(
      { 'a.tar': tar(numbered(5001, (index) => [`../${index}`, ''])) },
      { maxPerRule: 'all' },
    );
    expect((await sarifOf(many)).invocations[0].toolExecutionNotifications[0].message.text).toContain('5,000 of 5,001');
  });
});
