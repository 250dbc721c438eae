import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { json } from '../scripts/fixtures/files.js';
import { CLI } from '../scripts/tools.js';
import { metadata, SDIST_NAME, sdist, wheel } from './samples/python.js';
import { commandsIn } from './support/github.js';
import { CLEAN } from './support/samples.js';
import { hasTool } from './support/tools.js';
import { brief, cli, isWindows, snapshot, start, workspace } from './support/workspace.js';

// `check --pack` with the real tools. A test whose tool is absent skips itself.

const manifest = (name, fields = {}) => json({ name, version: '1.0.0', license: 'MIT', ...fields });
const script = (code) => `node -e "${code}"`;
const OFFLINE = {
  npm_config_update_notifier: 'false',
  npm_config_offline: 'true',
  CARGO_NET_OFFLINE: 'true',
  YARN_DISABLE_SELF_UPDATE_CHECK: 'true',
};

async function packed(cwd, args = '', env = {}) {
  const { stdout, stderr } = await cli(cwd, `check --pack -f json ${args}`.trim(), { ...OFFLINE, ...env });
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}
const listed = ({ artifacts }) => artifacts.map(({ path, profile }) => `${profile} ${path}`);

describe.each([
  ['npm', { 'package-lock.json': '{}' }],
  ['pnpm', { 'pnpm-workspace.yaml': 'packages: ["packages/*", "!packages/old"]' }],
  ['yarn', { 'yarn.lock': '' }],
])('%s', (tool, files) => {
  test.skipIf(!hasTool(tool, '--version'))(
    'packs each public package of a workspace, and leaves nothing behind',
    async () => {
      const cwd = workspace({
        ...files,
        'package.json': manifest('root', { private: true, workspaces: ['packages/*', '!packages/old'] }),
        'packages/a/package.json': manifest('@acme/a'),
        'packages/b/package.json': manifest('b', { exports: './absent.js' }),
        'packages/old/package.json': manifest('old'),
        'packages/own/package.json': manifest('own', { private: true }),
        'stale-0.1.0.tgz': 'broken',
      });
      const [before, temp] = [snapshot(cwd), workspace()];
      const report = await packed(cwd, '', { RUNNER_TEMP: temp });
      expect(listed(report)).toEqual(['npm packages/a/acme-a-1.0.0.tgz', 'npm packages/b/b-1.0.0.tgz']);
      expect(brief(report)).toContain('error schema_error npm/missing-entry-point');
      expect([snapshot(cwd), snapshot(temp)]).toEqual([before, {}]);
    },
  );
});

describe.skipIf(isWindows)('the scripts of a package', () => {
  test('see no token of the Action', async () => {
    const prepack = script("fs.writeFileSync('seen', Object.keys(process.env).join())");
    const cwd = workspace({ 'package.json': manifest('a', { scripts: { prepack } }) });
    await packed(cwd, '', { 'INPUT_GITHUB-TOKEN': 'a', INPUT_A: 'a', ACTIONS_RUNTIME_TOKEN: 'a', OTHER: 'a' });
    expect(
      readFileSync(join(cwd, 'seen'), 'utf8')
        .split(',')
        .filter((name) => /^(INPUT|ACTIONS|OTHER)/.test(name)),
    ).toEqual(['OTHER']);
  });

  test('fail the run with their own words, which stay text', async () => {
    const prepack = script("console.error('::error::no ' + 'compiler'); process.exit(3)");
    const { code, stderr } = await cli(
      workspace({ 'package.json': manifest('a', { scripts: { prepack } }) }),
      'check --pack',
      OFFLINE,
    );
    expect([code, commandsIn(stderr)]).toEqual([2, []]);
    expect(stderr).toMatch(/`npm pack` failed in \. \(exit code 3\).*error::no compiler/s);
  });

  test('do not run without the flag, and the config cannot set it', async () => {
    const files = { 'package.json': manifest('a', { scripts: { prepack: script("fs.writeFileSync('ran', '')") } }) };
    for (const cwd of [workspace(files), workspace({ ...files, 'packgate.yml': 'pack: true' })])
      expect([(await cli(cwd, 'check')).code, existsSync(join(cwd, 'ran'))]).toEqual([2, false]);
  });

  test.each(['prepublishOnly', 'prepack'])('may hold the check as %s', async (name) => {
    const cwd = workspace({
      'package.json': manifest('a', { exports: './absent.js', scripts: { [name]: `node "${CLI}" check --pack` } }),
    });
    const { code, stdout } = await start('npm', ['publish', '--dry-run', '--foreground-scripts'], cwd, OFFLINE);
    expect([code, stdout.match(/^Failed: .*/gm)]).toEqual([1, [expect.stringContaining('in 1 artifact')]]);
  });
});

test.skipIf(!hasTool('cargo'))('cargo packs the crates that may be published', async () => {
  const crate = (name, more = '') => ({
    [`${name}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${more}`,
    [`${name}/src/lib.rs`]: '',
  });
  const cwd = workspace({
    'Cargo.toml': '[workspace]\nmembers = ["a", "b"]',
    ...crate('a'),
    ...crate('b', 'publish = false'),
  });
  expect(listed(await packed(cwd))).toEqual(['crate a-1.0.0.crate']);
});

test.skipIf(!hasTool('helm'))('helm packs each chart of a repository', async () => {
  const chart = (name, more = '') => ({
    [`charts/${name}/Chart.yaml`]: `apiVersion: v2\nname: ${name}\nversion: 1.0.0\n${more}`,
  });
  const needsOther = 'dependencies: [{ name: b, version: 1.0.0, repository: "file://../b" }]';
  expect(listed(await packed(workspace({ ...chart('a', needsOther), ...chart('b') })))).toEqual([
    'helm charts/a/a-1.0.0.tgz',
    'helm charts/b/b-1.0.0.tgz',
  ]);
});

test.skipIf(!hasTool('gem'))('gem builds each gemspec', async () => {
  const spec = 'Gem::Specification.new("a", "1.0.0") { |s| s.summary = "a"; s.authors = ["a"]; s.files = ["a.rb"] }';
  expect(listed(await packed(workspace({ 'a.gemspec': spec, 'a.rb': '' })))).toEqual(['gem a.gem']);
});

const hasPythonBuild = hasTool('uv') || spawnSync('python3', ['-c', 'import build.env']).status === 0;

test.skipIf(!hasPythonBuild)(
  'a Python project gives both files, and what only stops an upload of this very build is a note',
  async () => {
    const name = 'demo-1.0.0+g1f-py3-none-linux_x86_64.whl';
    // A backend that needs nothing from an index: it hands over files that are there.
    const backend = `import shutil
def build_wheel(folder, *_, **__): shutil.copy("wheel.bin", folder + "/${name}"); return "${name}"
def build_sdist(folder, *_, **__): shutil.copy("sdist.bin", folder + "/${SDIST_NAME}"); return "${SDIST_NAME}"`;
    const project = {
      'pyproject.toml': '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]',
      'backend.py': backend,
      'wheel.bin': wheel({ 'demo-1.0.0.dist-info/METADATA': metadata({ Version: '1.0.0+g1f' }) }),
    };
    const report = await packed(workspace({ ...project, 'sdist.bin': sdist(project) }));
    expect(listed(report)).toEqual([`wheel ${name}`, `sdist ${SDIST_NAME}`]);
    expect(brief(report)).toEqual(
      expect.arrayContaining(['note schema_error wheel/platform', 'note schema_error python/local-version']),
    );
  },
);

test('a tool that is absent is named, and a project without a packer is searched', async () => {
  const { code, stderr } = await cli(workspace({ 'Chart.yaml': '' }), 'check --pack', { PATH: '' });
  expect([code, stderr]).toEqual([
    2,
    'packgate: Packing . with helm\npackgate: `helm package` failed in .: helm is not installed\n',
  ]);
  expect(listed(await packed(workspace({ 'pom.xml': '', 'target/a.tgz': CLEAN })))).toEqual(['archive target/a.tgz']);
});

/** Runs for as long as the workspace exists, whatever signal it gets. */
const STUBBORN = `const fs = require('fs');
process.on('SIGTERM', () => {});
fs.writeFileSync('started', '');
setInterval(() => fs.existsSync(__filename) || process.exit(), 50);`;

test.skipIf(isWindows).each([
  ['a packer runs', 'check --pack', (cwd) => existsSync(join(cwd, 'started'))],
  ['it waits for standard input', 'check -', (_, scratch) => readdirSync(scratch).length > 0],
])('an interrupt while %s ends the check, and leaves no temporary folder', async (_, args, hasStarted) => {
  const cwd = workspace({ 'package.json': manifest('a', { scripts: { prepack: 'node a.js' } }), 'a.js': STUBBORN });
  const scratch = workspace();
  const run = cli(cwd, args, { ...OFFLINE, RUNNER_TEMP: scratch });
  await expect.poll(() => hasStarted(cwd, scratch), { timeout: 60_000 }).toBe(true);
  run.child.kill('SIGINT');
  const { code, stdout, stderr } = await run;
  expect([code, stdout, stderr.split('\n').at(-2)]).toEqual([130, '', 'packgate: interrupted; nothing was changed']);
  expect(readdirSync(scratch)).toEqual([]);
});
