import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { digest, json } from '../scripts/fixtures/files.js';
import { tar } from '../scripts/fixtures/tar.js';
import { FAKE, symlink } from './samples/archives.js';
import { CJS, npmPackage } from './samples/npm.js';
import { cacheStandIn } from './support/actions-cache.js';
import { pullRequest, runAction, SHA, standIn } from './support/github.js';
import { brief, commitAll, git, workspace, write } from './support/workspace.js';

// `base: auto`, through the built Action and a stand-in for the cache.

const BEFORE = npmPackage();
const GROWN = npmPackage({ dependencies: { 'left-pad': '^1.3.0' } }, { 'data.txt': digest('a').repeat(500) });
const push = (sha = SHA, ref = 'refs/heads/main') => ({ name: 'push', ref, sha });

function pullInto(branch = 'main', baseSha = SHA, sha = 'c'.repeat(40)) {
  const event = pullRequest();
  event.payload.pull_request.base = { ref: branch, sha: baseSha };
  return { ...event, sha };
}

async function setUp(protocol = 'v2') {
  const [api, cache] = [await standIn(), await cacheStandIn(protocol)];
  const run = async (tarball, event, inputs = {}, cwd = workspace(), env = {}) => {
    write(cwd, { 'dist/demo-1.0.0.tgz': tarball });
    const result = await runAction(cwd, api, { 'upload-sarif': 'false', ...inputs }, event, {
      ...cache.env,
      PACKGATE_CACHE_SECONDS: '60',
      ...env,
    });
    const report = JSON.parse(readFileSync(result.outputs['report-file'], 'utf8'));
    return { ...result, report, baseLines: result.log.split('\n').filter((line) => /inventory|No base/.test(line)) };
  };
  return { api, cache: cache.state, run };
}

test.each(['v1', 'v2'])('a push saves the base that a pull request restores, over %s', async (protocol) => {
  const { api, run } = await setUp(protocol);
  expect((await run(BEFORE, push())).baseLines).toEqual([
    'Saved the inventory of main at aaaaaaa, as the base of pull requests.',
  ]);
  const again = await run(BEFORE, push());
  expect([again.baseLines, again.commands]).toEqual([
    [expect.stringMatching(/^The inventory of main at aaaaaaa was not saved: /)],
    [],
  ]);

  const { code, report, commands } = await run(GROWN, pullInto());
  expect([code, commands, report.base]).toEqual([0, [], { branch: 'main', commit: SHA }]);
  expect(report.artifacts[0].changes).toMatchObject({
    base: 'demo-1.0.0.tgz',
    added: [{ path: 'package/data.txt', delta: 32_000 }],
  });
  expect(api.comments.map(({ body }) => body)).toEqual([
    expect.stringMatching(/Compared with `main` at aaaaaaa\..*added `left-pad`: `\^1\.3\.0`/s),
  ]);
  expect((await run(GROWN, pullInto(), { caps: 'max_growth=10%' })).code).toBe(1);
});

test('a version bump and a few bytes start no comment', async () => {
  const { api, run } = await setUp();
  await run(npmPackage({ dependencies: { sibling: '1.0.0' } }), push());
  const { summary } = await run(
    npmPackage({ version: '1.0.1', dependencies: { sibling: '1.0.1' } }, { 'index.js': `${CJS}// More.\n` }),
    pullInto(),
  );
  expect([api.comments, summary]).toEqual([[], expect.stringContaining('1.0.0 → 1.0.1')]);
});

test("the base is the merge's first parent, in a shallow clone too; or else the newest, which is said", async () => {
  const origin = workspace({ a: '' });
  const stale = commitAll(origin);
  git(origin, 'checkout', '-qb', 'topic');
  git(origin, 'commit', '-qm', 'topic', '--allow-empty');
  git(origin, 'checkout', '-qb', 'merged', stale);
  git(origin, 'commit', '-qm', 'tip', '--allow-empty');
  const tip = git(origin, 'rev-parse', 'HEAD');
  git(origin, 'merge', '-q', '--no-ff', '-m', 'merge', 'topic');
  const cwd = workspace();
  git(cwd, 'clone', '-q', '--depth=1', pathToFileURL(origin).href, '.');
  const event = pullInto('main', stale, git(cwd, 'rev-parse', 'HEAD'));

  const { run } = await setUp();
  await run(BEFORE, push(stale));
  const fallback = await run(GROWN, event, {}, cwd);
  expect(fallback.report.base).toEqual({ branch: 'main', commit: stale, wanted: tip });
  expect(fallback.summary).toContain(`the last that was saved (there is none of ${tip.slice(0, 7)})`);
  await run(BEFORE, push(tip));
  await run(GROWN, push('f'.repeat(40)));
  expect((await run(GROWN, event, {}, cwd)).report.base).toEqual({ branch: 'main', commit: tip });
});

test('branches and categories are kept apart, and a miss is one line', async () => {
  const { run } = await setUp();
  await run(BEFORE, push(SHA, 'refs/heads/main-next'));
  await run(BEFORE, push(), { category: 'other' });
  const { code, baseLines, commands, report } = await run(GROWN, pullInto(), {
    caps: 'max_growth=10%',
    'fail-on': 'warning',
  });
  expect(baseLines).toEqual([
    'No base to compare with: the cache has no inventory of main, which a push to that branch saves. max_growth was not checked.',
  ]);
  expect([code, commands.map(({ name }) => name), brief(report)]).toEqual([
    0,
    ['notice'],
    ['note schema_error config/no-base'],
  ]);
});

/** The cache's library reads whichever of the two compressions the machine has. */
function repack(entry, text) {
  const bytes = tar({ 'packgate-inventory.json': text });
  entry.bytes = entry.bytes[0] === 0x1f ? gzipSync(bytes) : execFileSync('zstd', { input: bytes });
}

test.each([
  [
    'no archive',
    (entry) => Object.assign(entry, { bytes: Buffer.from('corrupt') }),
    /the cache failed \(Failed to restore: .*tar/,
  ],
  ['no JSON', (entry) => repack(entry, '{'), /is not an inventory of that branch/],
  ['a link', (entry) => repack(entry, symlink('/etc/hostname')), /is not an inventory of that branch/],
  [
    'of another branch',
    (entry) =>
      repack(
        entry,
        json({ inventory_version: 1, origin: { category: 'packgate', branch: 'other', commit: SHA }, artifacts: [] }),
      ),
    /is not an inventory of that branch/,
  ],
])('an entry that is %s is a miss', async (_name, spoil, cause) => {
  const { run, cache } = await setUp();
  await run(BEFORE, push());
  spoil(cache.entries.at(-1));
  const { code, baseLines, commands, report } = await run(GROWN, pullInto());
  expect([code, baseLines, commands, report.artifacts[0].changes]).toEqual([
    0,
    [expect.stringMatching(cause)],
    [],
    undefined,
  ]);
});

test.each([
  ['silence', '2', /it gave no answer in 2 s/],
  [403, '60', /refused \(address\)/],
])('a cache that answers with %s costs one line', async (fault, seconds, cause) => {
  const { run, cache } = await setUp();
  cache.fault = fault;
  for (const event of [push(), pullInto()]) {
    const { code, baseLines, commands, log } = await run(BEFORE, event, {}, workspace(), {
      PACKGATE_CACHE_SECONDS: seconds,
    });
    expect([code, baseLines, commands]).toEqual([0, [expect.stringMatching(cause)], []]);
    expect(log).not.toContain('SECRET');
  }
});

test('a base that already has a finding does not excuse it', async () => {
  const { run } = await setUp();
  const leaking = npmPackage({}, { 'token.js': FAKE.token });
  await run(leaking, push());
  const { code, commands } = await run(leaking, pullInto());
  expect([code, commands.map(({ name }) => name)]).toEqual([1, ['error']]);
});

test.each([
  ['base: none', pullInto(), { base: 'none' }],
  ['a tag', push(SHA, 'refs/tags/v1.0.0'), {}],
  ["a merge queue's branch", push(SHA, 'refs/heads/gh-readonly-queue/main/pr-7'), {}],
  ['a shard', pullInto(), { shard: '1/2' }],
])('%s leaves the cache alone', async (_name, event, inputs) => {
  const { run, cache } = await setUp();
  expect([(await run(BEFORE, event, inputs)).code, cache.requests]).toEqual([0, 0]);
});

test('a merge queue compares with its base branch', async () => {
  const { run } = await setUp();
  await run(BEFORE, push());
  const event = {
    name: 'merge_group',
    ref: 'refs/heads/gh-readonly-queue/main/pr-7',
    payload: { merge_group: { base_ref: 'refs/heads/main', base_sha: SHA } },
  };
  expect((await run(GROWN, event)).report.base).toEqual({ branch: 'main', commit: SHA });
});

test('a folder named auto is the base only where the workflow says so', async () => {
  const { run } = await setUp();
  const baseOf = async (inputs) =>
    (await run(GROWN, pullInto(), { paths: 'dist', ...inputs }, workspace({ 'auto/demo-0.9.0.tgz': BEFORE }))).report
      .artifacts[0].changes?.base;
  expect([await baseOf({}), await baseOf({ base: 'auto' })]).toEqual([undefined, 'demo-0.9.0.tgz']);
});
