import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { json } from '../scripts/fixtures/files.js';
import { ROOT } from '../scripts/tools.js';
import { BOT, pullRequest, runAction, SHA, standIn } from './support/github.js';
import { CLEAN, ESCAPING, LITTERED } from './support/samples.js';
import { cli, commitAll, git, workspace, write } from './support/workspace.js';

// What the pull request shows must agree with the step, in every kind of run.

const failing = (files = {}) => workspace({ 'dist/a.tgz': ESCAPING, ...files });
const passing = () => workspace({ 'dist/a.tgz': CLEAN });
const headlines = ({ comments }) =>
  comments.map(({ body }) => /^## (.*)/m.exec(body)[1].replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)));
const categories = ({ uploads }) => uploads.map(({ sarif }) => sarif.runs[0].automationDetails.id);

describe('identity', () => {
  test('a passing leg leaves a failing one alone', async () => {
    const api = await standIn();
    await runAction(failing(), api, { matrix: json({ os: 'linux', node: 24 }) });
    await runAction(passing(), api, { matrix: json({ os: 'macos', node: 24 }) });
    expect(headlines(api)).toEqual(['❌ packgate failed · node=24, os=linux']);
    expect(categories(api)).toEqual(['packgate/node=24, os=linux/', 'packgate/node=24, os=macos/']);
  });

  test.each([
    [{ matrix: 'null' }, 'packgate/'],
    [{ matrix: '{}' }, 'packgate/'],
    [{ matrix: '' }, 'packgate/'],
    [{ 'working-directory': 'dist/', matrix: '{"a":{"c":1,"b":2}}' }, 'packgate/dist/a={"b":2,"c":1}/'],
    [{ category: 'own', matrix: '{"a":1}' }, 'own/'],
    [{ matrix: json({ a: 'b'.repeat(500) }) }, expect.stringMatching(/^packgate\/a=b{99}…[0-9a-f]{8}\/$/)],
  ])('the inputs %j give their category', async (inputs, category) => {
    const api = await standIn();
    await runAction(passing(), api, inputs);
    expect(categories(api)).toEqual([category]);
  });

  test('two steps of one job keep their files, and their comments, apart', async () => {
    const [api, RUNNER_TEMP] = [await standIn(), workspace()];
    const step = (cwd, GITHUB_ACTION, inputs) =>
      runAction(cwd, api, inputs, pullRequest(), { RUNNER_TEMP, GITHUB_ACTION });
    const runs = [
      await step(failing(), '__packgate', {}),
      await step(passing(), '__packgate_2', {}),
      await step(passing(), 'c', { category: 'packgate', comment: 'false' }),
    ];
    expect(runs.map(({ outputs }) => JSON.parse(readFileSync(outputs['report-file'], 'utf8')).verdict)).toEqual([
      'fail',
      'pass',
      'pass',
    ]);
    expect([headlines(api), categories(api)]).toEqual([
      ['❌ packgate failed'],
      ['packgate/', 'packgate/packgate_2/', 'packgate/'],
    ]);
  });

  test('a twin comment is cleared, and a copy by someone else is not', async () => {
    const comment = (id, login) => ({ id, user: { login }, body: '<!-- packgate:packgate -->\n## old' });
    const api = await standIn({ comments: [comment(1, BOT), comment(2, 'someone'), comment(3, BOT)] });
    await runAction(passing(), api);
    expect([api.comments.map(({ id }) => id), headlines(api)]).toEqual([
      [1, 2],
      ['✅ packgate passed', 'old'],
    ]);
  });

  test('the reports of legs are joined into one comment', async () => {
    const [api, cwd] = [await standIn(), workspace()];
    const quiet = { comment: 'never', 'upload-sarif': 'false' };
    for (const [os, leg] of [
      ['linux', failing({ 'b.tgz': CLEAN })],
      ['macos', workspace({ 'dist/a.tgz': CLEAN, 'b.tgz': CLEAN })],
    ]) {
      const file = (await runAction(leg, api, { ...quiet, matrix: json({ os }) })).outputs['report-file'];
      write(cwd, { [`reports/${basename(file)}`]: readFileSync(file) });
    }
    const { code, outputs } = await runAction(cwd, api, { reports: 'reports' });
    const { artifacts } = JSON.parse(readFileSync(outputs['report-file'], 'utf8'));
    expect(artifacts.map(({ path, category, verdict }) => `${path} ${category} ${verdict}`)).toEqual([
      'b.tgz os=linux pass',
      'dist/a.tgz os=linux fail',
      'dist/a.tgz os=macos pass',
    ]);
    expect([code, headlines(api)]).toEqual([1, ['❌ packgate failed']]);
  });
});

describe('the comment', () => {
  test.each([
    [LITTERED, { 'fail-on': 'warning' }, '', 1, '❌ packgate failed on warnings'],
    [LITTERED, {}, 'fail-on: warning', 1, '❌ packgate failed on warnings'],
    [LITTERED, { 'fail-on': 'error' }, 'fail-on: warning', 0, '⚠️ packgate passed with warnings'],
    [ESCAPING, { 'fail-on': 'never', comment: 'true' }, '', 0, '⚠️ packgate found errors, but fail-on is never'],
  ])('is worded by the gate, case %#', async (archive, inputs, yaml, code, words) => {
    const api = await standIn();
    const run = await runAction(workspace({ 'a.tgz': archive, 'packgate.yml': yaml }), api, inputs);
    expect([run.code, headlines(api)]).toEqual([code, [words]]);
    expect(api.comments[0].body).toContain('Commit bbbbbbb.');
    expect(run.log.toLowerCase()).toContain(words.replace(/^\S+ packgate /, ''));
  });

  test.each([
    [{}, 2, '❌ packgate could not run'],
    [{ 'if-no-files-found': 'warn' }, 0, '⚠️ packgate found nothing to check'],
    [{ 'fail-on': 'wrong' }, 2, '❌ packgate could not run'],
  ])('is updated by a run without a report: %j', async (inputs, code, words) => {
    const api = await standIn();
    await runAction(passing(), api, { comment: 'always' });
    const run = await runAction(workspace(), api, inputs);
    expect([run.code, headlines(api), api.uploads.length]).toEqual([code, [words], 1]);
    expect(run.summary).toContain(words);
  });

  test('is not overwritten by an older run', async () => {
    const api = await standIn();
    const run = (cwd, GITHUB_RUN_ID) => runAction(cwd, api, {}, pullRequest(), { GITHUB_RUN_ID });
    await run(failing(), '100');
    expect((await run(passing(), '99')).log).toContain('a newer run has written it');
    expect(headlines(api)).toEqual(['❌ packgate failed']);
    await run(passing(), '100');
    expect(headlines(api)).toEqual(['✅ packgate passed']);
  });

  test("under an app's token is not doubled by a failure of GraphQL", async () => {
    const api = await standIn({ viewer: 'app[bot]', faults: { 'POST graphql': [undefined, [502, 'Bad gateway']] } });
    await runAction(failing(), api);
    await runAction(failing({ 'b.tgz': ESCAPING }), api);
    expect(api.comments).toMatchObject([{ body: expect.stringContaining('b.tgz') }]);
  });

  test.each([
    ['gitea-actions', 'GITEA_ACTIONS'],
    ['forgejo-actions', 'FORGEJO_ACTIONS'],
    ['a-person', 'GITEA_ACTIONS'],
  ])('by %s is cleared under %s, and nothing is uploaded', async (viewer, variable) => {
    const api = await standIn({ viewer, faults: { 'POST graphql': Array(3).fill([404, 'Not found']) } });
    for (const cwd of [failing(), passing()])
      expect((await runAction(cwd, api, {}, pullRequest(), { [variable]: 'true', ACT: 'true' })).warnings).toEqual([]);
    expect([headlines(api), api.uploads]).toEqual([['✅ packgate passed'], []]);
  });

  test.each([
    ['Unable to create comment because issue is locked.', {}, 'the conversation is locked'],
    ['Repository was archived so is read-only.', {}, 'the repository is archived'],
    ['The organization has an IP allow list enabled', {}, "not on the organisation's IP allow list"],
    [
      'Resource not accessible by integration',
      { GITHUB_ACTOR: 'dependabot[bot]' },
      "unless the workflow's permissions say otherwise",
    ],
  ])('that is refused with %j has its cause named', async (said, env, cause) => {
    const api = await standIn({ faults: { 'POST comments': [[403, said]] } });
    expect((await runAction(failing(), api, {}, pullRequest(), env)).warnings).toEqual([
      expect.stringContaining(cause),
    ]);
  });

  test('waits out a rate limit that is longer than the budget', async () => {
    const api = await standIn({ faults: { 'POST comments': [[403, 'Slow down', { 'retry-after': '4' }]] } });
    const run = await runAction(failing(), api, { 'upload-sarif': 'false' }, pullRequest(), {
      PACKGATE_API_SECONDS: '3',
    });
    expect([run.warnings, api.comments.length]).toEqual([[], 1]);
  });
});

describe('the upload', () => {
  const fork = pullRequest({ headRepository: 'someone/demo' });
  const refusing = (said) => standIn({ faults: { 'POST sarifs': [[403, said]] } });

  test.each([
    ['a fork', fork, {}, 'Resource not accessible by integration'],
    ['a repository without code scanning', pullRequest(), {}, 'Code Security must be enabled'],
    ['act', pullRequest(), { ACT: 'true' }, 'No'],
  ])('for %s is a log line under auto, and a warning under true', async (_name, event, env, said) => {
    const run = async (inputs) => runAction(passing(), await refusing(said), inputs, event, env);
    expect(await run({})).toMatchObject({ warnings: [], log: expect.stringContaining('No upload to code scanning') });
    expect((await run({ 'upload-sarif': 'true' })).warnings).toHaveLength(1);
  });

  test('is skipped when another commit is checked out', async () => {
    const [cwd, api] = [passing(), await standIn()];
    const sha = commitAll(cwd);
    const push = { name: 'push', ref: 'refs/heads/main' };
    expect((await runAction(cwd, api, {}, push)).log).toContain(`the commit ${sha.slice(0, 7)} is checked out`);
    await runAction(cwd, api, {}, { ...push, sha });
    expect(api.uploads).toMatchObject([{ commit_sha: sha }]);
  });

  test("under issue_comment goes to the pull request's head, or nowhere", async () => {
    const cwd = failing();
    const sha = commitAll(cwd);
    const event = {
      name: 'issue_comment',
      ref: 'refs/heads/main',
      sha,
      payload: { issue: { number: 7, pull_request: {} } },
    };
    for (const [head, refs] of [
      [sha, ['refs/pull/7/head']],
      [SHA, []],
    ]) {
      const api = await standIn({ pulls: [{ head: { sha: head } }] });
      await runAction(cwd, api, {}, event);
      expect([api.uploads.map(({ ref }) => ref), api.comments.length]).toEqual([refs, 1]);
    }
  });
});

describe("a fork's pull request", () => {
  const HEAD = 'c'.repeat(40);
  const head_repository = { full_name: 'someone/demo' };
  const workflowRun = {
    name: 'workflow_run',
    ref: 'refs/heads/main',
    payload: { workflow_run: { id: 5, event: 'pull_request', head_sha: HEAD, head_branch: 'fix', head_repository } },
  };
  const pulls = [
    { number: 3, head: { sha: HEAD, repo: { full_name: 'someone/other' } } },
    { number: 7, head: { sha: HEAD, repo: head_repository } },
  ];

  /** Runs the manual's second workflow on a report that the fork has edited. */
  async function relay(edit, api) {
    const recipe = /```yaml\n(name: packgate comment.*?)```/s.exec(
      readFileSync(join(ROOT, 'docs/action.md'), 'utf8'),
    )[1];
    const inputs = parse(recipe).jobs.comment.steps.at(-1).with;
    const report = JSON.parse((await cli(failing(), 'check -f json')).stdout);
    edit(report, report.artifacts[0].findings[0]);
    return runAction(workspace({ [`${inputs.reports}/a/report.json`]: json(report) }), api, inputs, workflowRun);
  }

  test('gets the notice of a changed policy without a comment', async () => {
    const api = await standIn({ files: ['packgate.yml'] });
    const { summary, warnings } = await runAction(
      passing(),
      api,
      { comment: 'never' },
      pullRequest({ headRepository: 'someone/demo' }),
    );
    expect(summary).toContain("changes packgate's own policy");
    expect(warnings).toEqual([expect.stringContaining("changes packgate's own policy: packgate.yml")]);
  });

  test('gets its comment from workflow_run, which trusts nothing in the report', async () => {
    const api = await standIn({ pulls });
    const hostile = '@owner <img src=x> [a](https://example.com)\n::error::a\n```';
    const run = await relay((report, finding) => {
      Object.assign(report, { verdict: 'pass', category: hostile, config: hostile });
      Object.assign(finding, {
        message: hostile,
        hint: hostile,
        line: 1,
        snippet: { text: hostile },
        source: { path: '../../../a' },
      });
    }, api);
    expect([run.warnings, api.uploads, run.commands.length, headlines(api)]).toEqual([
      [],
      [],
      1,
      ['❌ packgate failed'],
    ]);
    expect(api.paths).toContain('/repos/acme/demo/issues/7/comments');
    const outsideCode = api.comments[0].body.replace(/````text\n.*?````/s, '');
    expect(outsideCode).not.toMatch(/@owner|<img|\]\(https:\/\/example|\/\.\.\/[^`]*\)/);
    expect(outsideCode).toContain('Commit ccccccc.');
  });

  test('gets none for a commit that is no longer its head, or from a malformed report', async () => {
    const api = await standIn({ pulls: [{ number: 7, head: { sha: SHA, repo: head_repository } }] });
    await relay(() => undefined, api);
    const other = await standIn({ pulls });
    expect((await relay((_report, finding) => Object.assign(finding, { folded: '<img>' }), other)).code).toBe(2);
    expect([api.comments, other.comments]).toEqual([[], []]);
  });
});

test("paths count from the repository's top when it is checked out into a folder", async () => {
  const cwd = workspace({ 'checkout/dist/a.tgz': ESCAPING, 'checkout/a.snap': '' });
  const api = await standIn();
  git(join(cwd, 'checkout'), 'init', '-q');
  const { commands } = await runAction(cwd, api, { 'working-directory': 'checkout' });
  const uris = api.uploads[0].sarif.runs[0].results.map(
    ({ locations }) => locations[0].physicalLocation.artifactLocation.uri,
  );
  expect([commands[0].file, uris, categories(api)]).toEqual([
    'dist/a.tgz',
    ['dist/a.tgz', 'dist/a.tgz'],
    ['packgate/'],
  ]);
});
