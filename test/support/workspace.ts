import { execFileSync, spawn } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { CLI } from '../../scripts/tools.js';

export const isWindows = process.platform === 'win32';
/** PACKGATE_TEST_NODE runs the bundle under another Node.js than the test runner's. */
export const NODE = process.env.PACKGATE_TEST_NODE ?? process.execPath;

export function write(folder, files) {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(path.endsWith('/') ? join(folder, path) : dirname(join(folder, path)), { recursive: true });
    if (!path.endsWith('/')) writeFileSync(join(folder, path), data.data ?? data);
    if (data.mode) chmodSync(join(folder, path), data.mode);
  }
}

/** A temporary folder that goes when the test ends. */
export function workspace(files = {}) {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'packgate-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  write(folder, files);
  return folder;
}

/** Every file's text and every folder, by path. */
export function snapshot(folder, encoding: BufferEncoding = 'utf8') {
  const paths = readdirSync(folder, { recursive: true }).map((path) => String(path).replaceAll('\\', '/'));
  const describe = (path) =>
    lstatSync(join(folder, path)).isDirectory() ? [`${path}/`, ''] : [path, readFileSync(join(folder, path), encoding)];
  return Object.fromEntries(paths.sort().map(describe));
}

export function start(command, args, cwd, env = {}) {
  // The tests may themselves run in a GitHub job, whose variables must not reach the product.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(GITHUB_|ACTIONS_|INPUT_|RUNNER_|ACT$|NO_COLOR|FORCE_COLOR|SOURCE_DATE|NODE_EXTRA)/.test(name),
  );
  const child = spawn(command, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const done = new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (code) => resolve({ code, ...output })),
  );
  return Object.assign(done, { child });
}

export function cli(cwd, args, env?) {
  return start(NODE, [CLI, ...(typeof args === 'string' ? args.split(' ') : args)], cwd, env);
}

export function git(cwd, ...args) {
  return execFileSync(
    'git',
    [
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.com',
      '-c',
      'core.autocrlf=false',
      '-c',
      'commit.gpgsign=false',
      ...args,
    ],
    { cwd, encoding: 'utf8', stdio: 'pipe' },
  ).trim();
}

/** Makes the folder a repository that tracks everything but `dist/`, and gives its commit. */
export function commitAll(cwd) {
  git(cwd, 'init', '-q');
  git(cwd, 'add', '--', '.', ':!dist');
  git(cwd, 'commit', '-qm', 'test', '--allow-empty');
  return git(cwd, 'rev-parse', 'HEAD');
}

export function findingsIn(report) {
  return [...report.artifacts.flatMap(({ findings }) => findings), ...report.findings];
}

/** `severity class rule` of each finding. */
export function brief(report) {
  return findingsIn(report).map((finding) => `${finding.severity} ${finding.class} ${finding.rule}`);
}
