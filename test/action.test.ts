import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { digest, json } from '../scripts/fixtures/files.js';
import { tgz } from '../scripts/fixtures/tar.js';
import { ACTION, BOT, pullRequest, runAction, SHA, standIn } from './support/github.js';
import { CLEAN, ESCAPING, HOSTILE, LITTERED, numbered, withoutMain } from './support/samples.js';
import { commitAll, workspace, write } from './support/workspace.js';

const failing = () => workspace({ 'dist/bad.tgz': ESCAPING });
const clean = () => workspace({ 'dist/good.tgz': CLEAN });
const always = (reply) => Array(9).fill(reply);
const NO_PERMISSION = [403, 'Resource not accessible by integration'];

describe('the gate', () => {
  test('with no inputs it fails, annotates, summarises, uploads and comments', async () => {
    const api = await standIn();
    const run = await runAction(workspace({ 'dist/bad.tgz': ESCAPING, 'dist/good.tgz': CLEAN }), api);
    expect(run.code).toBe(1);
    expect(run.commands).toMatchObject([
      {
        name: 'error',
        title: 'path_traversal (path/parent-segment)',
        file: 'dist/bad.tgz',
        message: expect.stringContaining('../evil'),
      },
    ]);
    expect(Object.keys(run.outputs).sort()).toEqual(Object.keys(ACTION.outputs).sort());
    expect(run.outputs).toMatchObject({ verdict: 'fail', errors: '1', warnings: '0' });
    expect(JSON.parse(run.outputs.digests)).toEqual({
      'dist/bad.tgz': digest(ESCAPING),
      'dist/good.tgz': digest(CLEAN),
    });
    expect(JSON.parse(readFileSync(run.outputs['report-file'], 'utf8')).verdict).toBe('fail');
    expect(run.summary).toContain(digest(CLEAN));
    expect(api.uploads).toMatchObject([
      { ref: 'refs/pull/7/merge', commit_sha: SHA, sarif: JSON.parse(readFileSync(run.outputs['sarif-file'], 'utf8')) },
    ]);
    expect(api.comments[0].body).toContain('path_traversal');
  });

  test('a clean run uploads empty results and leaves no comment', async () => {
    const api = await standIn();
    expect(await runAction(clean(), api)).toMatchObject({ code: 0, commands: [] });
    expect(api.uploads[0].sarif.runs[0]).toMatchObject({ results: [], automationDetails: { id: 'packgate/' } });
    expect(api.comments).toEqual([]);
  });

  test.each([
    [{ 'fail-on': 'error' }, 0],
    [{ 'fail-on': 'warning' }, 1],
    [{ caps: 'max_entries=9\r\nmax_archive_bytes = 1B' }, 1],
    [{ caps: 'max_entries=0', 'fail-on': 'never' }, 0],
    [{ 'fail-on': 'always' }, 2],
    [{ profile: 'npn' }, 2],
  ])('%j exits %i', async (inputs, code) => {
    expect((await runAction(workspace({ 'a.tgz': LITTERED }), await standIn(), inputs)).code).toBe(code);
  });

  test.each([
    ['error', 2, ['error']],
    ['warn', 0, ['warning']],
    ['ignore', 0, []],
  ])('if-no-files-found: %s', async (mode, code, names) => {
    const api = await standIn();
    const run = await runAction(workspace(), api, { 'if-no-files-found': mode, paths: 'dist' });
    expect([run.code, run.commands.map(({ name }) => name), api.uploads, api.comments]).toEqual([code, names, [], []]);
  });

  test('ten annotations a level: the worst first, and the rest counted', async () => {
    const cwd = workspace({
      'a.tgz': tgz(numbered(30, (index) => [`pipe${index}`, { type: '6' }])),
      'z.tgz': ESCAPING,
    });
    const { commands } = await runAction(cwd, await standIn());
    expect(commands).toHaveLength(10);
    expect(commands[0].title).toContain('path_traversal');
    expect(commands[9].message).toMatch(/^22 more errors/);
  });

  test('no name forges a command or markup', async () => {
    const api = await standIn();
    const run = await runAction(workspace({ 'a.tgz': HOSTILE }), api);
    expect(
      run.commands.filter(({ title }) => !/^(path_traversal|invalid_archive|unwanted_content) \(/.test(title)),
    ).toEqual([]);
    for (const markdown of [run.summary, api.comments[0].body])
      expect(markdown).not.toMatch(/<img|<b>|\]\(https:\/\/evil|@octocat/);
  });

  test('under working-directory, an annotation marks the tracked line', async () => {
    const cwd = workspace({
      'packages/demo/package.json': json({
        name: 'demo',
        scripts: {},
        private: false,
        files: [],
        version: '0.0.0',
        main: 'dist/index.js',
      }),
    });
    const commit = commitAll(cwd);
    write(cwd, { 'packages/demo/demo-1.0.0.tgz': withoutMain() });
    const api = await standIn();
    const run = await runAction(cwd, api, { 'working-directory': 'packages/demo' }, { ...pullRequest(), sha: commit });
    expect(run.commands).toMatchObject([{ file: 'packages/demo/package.json', line: '7' }]);
    expect(api.uploads[0].sarif.runs[0].results[0].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: 'packages/demo/package.json' },
      region: { startLine: 7 },
    });
    expect(api.comments[0].body).toContain(
      `https://github.example/acme/demo/blob/${commit}/packages/demo/package.json#L7`,
    );
  });

  test('shards deliver nothing, and their merge delivers the report of one run, once', async () => {
    const cwd = workspace({
      'app/a.tgz': ESCAPING,
      'app/demo-1.0.0.tgz': withoutMain(),
      'app/demo-1.1.0.tgz': withoutMain('1.1.0'),
    });
    const api = await standIn();
    const reportOf = async (folder, inputs) =>
      readFileSync((await runAction(folder, api, inputs)).outputs['report-file'], 'utf8');
    const inApp = { 'working-directory': 'app' };
    const shards = {
      'reports/1.json': await reportOf(cwd, { ...inApp, shard: '1/2' }),
      'reports/2.json': await reportOf(cwd, { ...inApp, shard: '2/2' }),
    };
    expect(api.calls).toEqual([]);
    const merged = await reportOf(workspace(shards), { reports: 'reports' });
    expect([api.uploads.length, api.comments.length]).toEqual([1, 1]);
    expect(JSON.parse(merged)).toEqual(JSON.parse(await reportOf(cwd, { ...inApp, category: 'packgate' })));
    expect((await runAction(workspace(shards), api, { reports: 'reports/1.json' })).code).toBe(2);
  });
});

describe('the upload', () => {
  const queue = 'refs/heads/gh-readonly-queue/main/pr-7';
  test.each([
    ['a push', { name: 'push', ref: 'refs/heads/main' }, ['refs/heads/main'], 0],
    ['a tag', { name: 'push', ref: 'refs/tags/v1.0.0' }, ['refs/tags/v1.0.0'], 0],
    ['a merge group', { name: 'merge_group', ref: queue }, [], 0],
    ['a push to the queue', { name: 'push', ref: queue }, [], 0],
    ['pull_request_target', pullRequest({ name: 'pull_request_target', ref: 'refs/heads/main' }), [], 1],
  ])('for %s', async (_name, event, refs, comments) => {
    const api = await standIn();
    expect(await runAction(failing(), api, {}, event)).toMatchObject({ code: 1, warnings: [] });
    expect([api.uploads.map(({ ref }) => ref), api.comments.length]).toEqual([refs, comments]);
  });

  test.each([
    ['pull_request', 'refs/pull/7/merge'],
    ['pull_request_target', 'refs/heads/main'],
  ])('goes to the head when %s has that checked out', async (name, ref) => {
    const cwd = failing();
    const [headSha, api] = [commitAll(cwd), await standIn()];
    await runAction(cwd, api, {}, pullRequest({ name, ref, headSha }));
    expect(api.uploads).toMatchObject([{ ref: 'refs/pull/7/head', commit_sha: headSha }]);
  });

  test('outlasts a 5xx, a rate limit and a pending status', async () => {
    const api = await standIn({
      faults: {
        'POST sarifs': [
          [503, 'down'],
          [403, 'API rate limit exceeded', { 'retry-after': '1' }],
        ],
      },
      processing: ['pending', 'complete'],
    });
    expect((await runAction(clean(), api, { comment: 'never' })).warnings).toEqual([]);
    expect(api.calls.filter((call) => call.endsWith('sarifs'))).toEqual([
      'POST sarifs',
      'POST sarifs',
      'POST sarifs',
      'GET sarifs',
      'GET sarifs',
    ]);
  });

  test.each([
    [NO_PERMISSION, 'security-events: write', 1],
    [[403, 'Advanced Security must be enabled for this repository'], 'not enabled', 1],
    [[429, 'slow down', { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '9999999999' }], 'rate limit', 1],
    [[500, 'oops'], 'unavailable (HTTP 500)', 4],
  ])('%j warns of %s, and keeps the verdict', async (reply, cause, tries) => {
    const api = await standIn({ faults: { 'POST sarifs': always(reply) } });
    expect(await runAction(clean(), api, { comment: 'never', 'upload-sarif': 'true' })).toMatchObject({
      code: 0,
      warnings: [expect.stringContaining(cause)],
    });
    expect(api.calls.filter((call) => call === 'POST sarifs')).toHaveLength(tries);
  });

  test('reports failed processing', async () => {
    expect(await runAction(clean(), await standIn({ processing: ['failed'] }))).toMatchObject({
      code: 0,
      warnings: [expect.stringContaining('bad location')],
    });
  });

  test('a fork is told why, and still gets its annotations', async () => {
    const api = await standIn({ faults: { 'POST sarifs': [NO_PERMISSION], 'POST comments': [NO_PERMISSION] } });
    const run = await runAction(failing(), api, {}, pullRequest({ headRepository: 'someone/demo' }));
    expect(run).toMatchObject({
      code: 1,
      warnings: [expect.stringMatching(/fork.*pull-requests/)],
    });
    expect(run.commands.filter(({ name }) => name === 'error')).toHaveLength(1);
  });

  test('a server that never answers ends in warnings', async () => {
    const api = await standIn({
      faults: Object.fromEntries(['POST sarifs', 'GET files', 'GET comments'].map((call) => [call, always('silence')])),
    });
    const run = await runAction(clean(), api, {}, undefined, { PACKGATE_API_SECONDS: '1' });
    expect(run).toMatchObject({ code: 0, warnings: Array(3).fill(expect.stringContaining('did not answer')) });
  });
});

describe('the comment', () => {
  test.each([BOT, 'release-app[bot]'])(
    'of %s is found on any page by marker and author, and updated when findings are gone',
    async (viewer) => {
      const comments = Array.from({ length: 230 }, (_, index) => ({
        id: index + 1,
        user: { login: 'someone' },
        body: '<!-- packgate:packgate -->\ncopied',
      }));
      const api = await standIn({ comments, viewer });
      await runAction(failing(), api);
      await runAction(clean(), api);
      expect(comments.filter(({ body }) => !body.endsWith('copied'))).toMatchObject([
        { id: 231, body: expect.stringContaining('packgate passed') },
      ]);
    },
  );

  test('is separate for each category', async () => {
    const api = await standIn();
    for (const category of ['linux', 'linux-->x', 'linux'])
      await runAction(clean(), api, { category, comment: 'always' });
    expect(api.comments).toHaveLength(2);
  });

  test('is not doubled when the reply to its creation is lost', async () => {
    const api = await standIn({
      faults: { 'POST comments': ['lost'], 'GET comments': [[429, 'wait', { 'retry-after': '0' }]] },
    });
    expect((await runAction(failing(), api)).warnings).toEqual([]);
    expect(api.comments).toHaveLength(1);
  });

  test('says when the policy changes, even with no finding left', async () => {
    const api = await standIn({
      files: [...Array.from({ length: 150 }, (_, index) => `src/${index}.ts`), '.github/packgate.yml'],
    });
    await runAction(workspace({ 'a.tgz': LITTERED, '.github/packgate.yml': 'rules: { hygiene/litter: off }' }), api);
    expect(api.comments[0].body).toMatch(/changes packgate's own policy.*`\.github\/packgate\.yml`/);
  });

  test('and the summary shrink to their limits', async () => {
    const crowded = tgz(numbered(25, (index) => [`../${index}${'<é>'.repeat(60)}`, '']));
    const api = await standIn();
    const run = await runAction(workspace(numbered(150, (index) => [`${index}.tgz`, crowded])), api);
    expect(run.warnings).toEqual([]);
    expect(Buffer.byteLength(run.summary)).toBeLessThanOrEqual(1_048_576);
    expect(run.summary).toContain('`149.tgz`');
    expect(api.comments[0].body).toMatch(/3,750 errors[\s\S]*path_traversal[\s\S]*do not fit here/);
  });
});
