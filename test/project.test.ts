import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, ROOT } from '../scripts/tools.js';
import * as library from '../src/index.js';
import { CLEAN } from './support/samples.js';
import { brief, workspace, write } from './support/workspace.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = ['README.md', 'CONTRIBUTING.md', 'SECURITY.md', ...filesIn('docs', '.md')];

/** A folder imports only from earlier rows. docs/architecture.md says the same in words. */
const LAYERS = [
  ['util'],
  ['text'],
  ['system'],
  ['faults'],
  ['archive', 'documents', 'report'],
  ['package'],
  ['rules'],
  ['formats'],
  ['config'],
  ['engine'],
  ['run'],
  ['operations'],
  ['cli', 'action'],
  ['library.ts'],
  ['index.ts', 'types'],
];

test('imports run one way, and formats do not know each other', () => {
  // A format's own commands stand on top of the engine, as the command line does.
  const folderOf = (path) => (/^src\/formats\/\w+\/commands\//.test(path) ? 'cli' : path.split('/')[1]);
  const layerOf = (path) => LAYERS.findIndex((folders) => folders.includes(folderOf(path)));
  const formatOf = (path) => /^src\/formats\/(\w+)\//.exec(path)?.[1];
  const isWrong = (path, specifier) => {
    const target = posix.join(posix.dirname(path), specifier);
    if (!specifier.startsWith('.') || !target.startsWith('src/'))
      return specifier.startsWith('@actions/') && !path.startsWith('src/action/');
    if (formatOf(path) && formatOf(target) && formatOf(path) !== formatOf(target)) return true;
    return folderOf(target) !== folderOf(path) && layerOf(target) >= layerOf(path);
  };
  const sources = filesIn('src', '.ts').filter((path) => !/\.(?:d|test)\.ts$/.test(path));
  expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
  const wrong = sources.flatMap((path) =>
    Array.from(read(path).matchAll(/(?:from |import\()'([^']+)'/g), ([, specifier]) => specifier)
      .filter((specifier) => isWrong(path, specifier))
      .map((specifier) => `${path} → ${specifier}`),
  );
  expect(wrong).toEqual([]);
});

test('the library exports only what is supported', () => {
  expect(Object.keys(library).sort()).toEqual([
    'RefusalError',
    'UsageError',
    'check',
    'diff',
    'extract',
    'inspect',
    'list',
    'merge',
    'nahInstall',
    'nahUninstall',
    'nahVerify',
    'pack',
    'render',
    'renderDiff',
    'x07Extract',
    'x07ExtractTree',
    'x07List',
  ]);
});

test('the npm tarball passes packgate, and works installed, with types', async () => {
  const cwd = workspace({ 'package.json': '{"type":"module"}' });
  const sh = (command, folder = cwd) => execSync(command, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  const tarball = sh(`npm pack --silent --pack-destination "${cwd}"`, ROOT).trim();
  expect(brief(await library.check({ cwd }))).toEqual([]);

  sh(`npm install --offline --no-audit ./${tarball}`);
  write(cwd, {
    'a.tgz': CLEAN,
    'use.ts':
      "import { check, type Report } from 'packgate';\nconst report: Report = await check({ paths: ['a.tgz'] });\nconsole.log(report.verdict);\n",
  });
  expect(sh('npx --offline packgate check a.tgz')).toContain('Passed');
  sh(`node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" --strict --module nodenext --target es2022 use.ts`);
  expect(sh('node use.js').trim()).toBe('pass');
});

test('no name in the types is numbered', () => {
  expect(read('dist/index.d.mts').match(/\w+\$\d/g)).toBeNull();
});

test('every link in the docs leads to a file, and to a heading of it', () => {
  const links = PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g), ([, target, anchor]) => ({
      page,
      file: target ? join(dirname(page), target) : page,
      anchor,
    })),
  );
  const anchorsIn = (file) =>
    Array.from(read(file).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  expect(links.length).toBeGreaterThan(20);
  expect(
    links.filter(({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsIn(file).includes(anchor))),
  ).toEqual([]);
});
