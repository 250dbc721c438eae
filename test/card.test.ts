import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tar } from '../scripts/fixtures/tar.js';
import { check, diff, render, renderDiff } from '../src/index.js';
import { hasNotableChange } from '../src/report/notable.js';
import { MiB } from '../src/text/units.js';
import { FAKE } from './samples/archives.js';
import { CJS, ESM, npmPackage } from './samples/npm.js';
import { numbered } from './support/samples.js';
import { cli, workspace } from './support/workspace.js';

// The card and the HTML pages.

const noise = (seed: string, bytes: number) =>
  Buffer.concat(
    Array.from({ length: bytes / 32 }, (_, index) => createHash('sha256').update(`${seed}${index}`).digest()),
  );
const expected = (name) => join(__dirname, 'outputs', name);

const BEFORE = npmPackage(
  { version: '1.0.0', dependencies: { old: '1', a: '1.0.0', b: '1.0.0' } },
  {
    'dist/chunks/cli.AAAAAAA1.js': `${'a();\n'.repeat(9000)}`,
    'dist/chunks/util.AAAAAAA2.js': CJS,
    'dist/gone.js': ESM,
  },
);
const AFTER = npmPackage(
  {
    version: '1.0.1',
    license: 'GPL-3.0-only',
    scripts: { postinstall: 'node index.js' },
    dependencies: { 'left-pad': '^1.3.0', a: '1.0.1', b: '1.0.1' },
  },
  {
    'dist/chunks/cli.BBBBBBB1.js': `${'a();\n'.repeat(9000)}b();\n`,
    'dist/chunks/util.BBBBBBB2.js': CJS,
    ...numbered(12, (index) => [
      `assets/${index % 2 ? 'light' : 'dark'}/${index}.png`,
      noise(`${index}`, 1024 * (index + 1)),
    ]),
  },
);

test.each([
  ['card.md', 'markdown'],
  ['card.txt', 'text'],
])('what changed, as %s', async (name, format) => {
  const report = await check({
    cwd: workspace({ 'base/demo-1.0.0.tgz': BEFORE, 'demo-1.0.1.tgz': AFTER }),
    base: 'base',
  });
  await expect(await render(report, format)).toMatchFileSnapshot(expected(name));
});

test('what ships, where there is no base', async () => {
  await expect(
    await render(await check({ cwd: workspace({ 'demo-1.0.1.tgz': AFTER }) }), 'markdown'),
  ).toMatchFileSnapshot(expected('contents.md'));
});

test('of forty packages, the total and the one that grew come first, and the rest is folded', async () => {
  const release = (folder, version, extra) =>
    numbered(40, (index) => [
      `${folder}/p${index}-${version}.tgz`,
      npmPackage({ name: `p${index}`, version, dependencies: { core: version } }, index === 32 ? extra : {}),
    ]);
  const cwd = workspace({
    ...release('base', '1.0.0', {}),
    ...release('dist', '1.0.1', { 'large.bin': noise('', 64_000) }),
  });
  const card = await render(await check({ cwd, base: 'base' }), 'markdown', { digests: false });
  const unfolded = card.replace(/<details>(<summary>.*?<\/summary>).*?<\/details>/gs, '$1');
  await expect(unfolded).toMatchFileSnapshot(expected('forty.md'));
  expect(card.split('\n').length).toBeLessThan(80);
  expect(await render(await check({ cwd, paths: ['dist'] }), 'markdown')).toContain('| `large.bin` | `p32` |');
});

test.each([
  ['a version bump', { version: '1.0.1', dependencies: { a: '2' } }, {}, false],
  ['a few files', {}, numbered(9, (index) => [`${index}.js`, 'a'.repeat(1000)]), false],
  ['ten files', {}, numbered(10, (index) => [`${index}.js`, '']), true],
  ['10 KiB on a small package', {}, { a: 'a'.repeat(10_240) }, true],
  ['a dependency', { dependencies: { a: '1', b: '1' } }, {}, true],
  ['another licence', { license: 'ISC' }, {}, true],
])('%s is notable or not', async (_name, fields, files, isNotable) => {
  const dependencies = { a: '1' };
  const cwd = workspace({
    'base/a.tgz': npmPackage({ dependencies }),
    'a.tgz': npmPackage({ dependencies, ...fields }, files),
  });
  expect(hasNotableChange(await check({ cwd, base: 'base' }))).toBe(isNotable);
});

test.each([
  [1_000_000, 99_999, false],
  [1_000_000, 100_000, true],
  [20 * MiB, MiB - 1, false],
  [20 * MiB, MiB, true],
])('on %i bytes, %i more are notable or not', async (size, more, isNotable) => {
  const cwd = workspace({
    'base/a.tar': tar({ a: Buffer.alloc(size) }),
    'a.tar': tar({ a: Buffer.alloc(size + more) }),
  });
  expect(hasNotableChange(await check({ cwd, base: 'base' }))).toBe(isNotable);
});

test('a diff has the same declarations and pairs', async () => {
  const difference = await diff({ name: 'a.tgz', bytes: BEFORE }, { name: 'b.tgz', bytes: AFTER });
  const [{ changes }] = (await check({ cwd: workspace({ 'a.tgz': BEFORE, 'b.tgz': AFTER }), base: 'a.tgz' })).artifacts;
  expect(difference).toMatchObject({ declarations: changes.declarations, changed: changes.changed, causes: [] });
  await expect(renderDiff(difference, 'text')).toMatchFileSnapshot(expected('release-diff.txt'));
});

describe('the HTML page', () => {
  const tilesIn = (svg: string) =>
    Array.from(
      svg.matchAll(/<rect [^>]*width="(\d+)" height="(\d+)" class="(\w+)"><title>(\S+)/g),
      ([, width, height, state, path]) => ({ path, state, area: Number(width) * Number(height) }),
    );

  test('of a diff has a treemap of each side, on one scale, and the text diffs', async () => {
    const cwd = workspace({ 'a.tgz': BEFORE, 'b.tgz': AFTER });
    expect(await cli(cwd, 'diff a.tgz b.tgz --format html --output page.html')).toMatchObject({ code: 1, stdout: '' });
    const page = readFileSync(join(cwd, 'page.html'), 'utf8');
    const [old, now] = page
      .split('<figure>')
      .slice(1)
      .map((figure) => tilesIn(figure).find(({ path }) => path.includes('/cli.')));
    expect([old.state, now.state]).toEqual(['changed', 'changed']);
    expect(now.area / old.area).toBeCloseTo(1, 0);
    expect(page).toContain('<ins>+b();</ins>');
    expect(page).toContain('added <code>postinstall</code>');
    expect(page).not.toMatch(/<script|<link|src=|href=|url\(/);
    expect((await cli(cwd, 'diff a.tgz b.tgz --format html --output a.tgz')).stderr).toContain('would be overwritten');
  });

  test('of inspect has areas in proportion, and stays small for many files', async () => {
    const files = {
      big: Buffer.alloc(600_000),
      half: Buffer.alloc(300_000),
      ...numbered(20_000, (index) => [`${index % 50}/${index}`, 'a']),
    };
    const { stdout } = await cli(workspace({ 'a.tar': tar(files) }), 'inspect a.tar --format html');
    const areaOf = (name) => tilesIn(stdout).find(({ path }) => path === name).area;
    expect(areaOf('big') / areaOf('half')).toBeCloseTo(2, 1);
    expect(stdout.length).toBeLessThan(30_000);
  });
});

test("a package's text stays text, in the card and on the pages", async () => {
  const attack = '"><img src=x onerror=alert(1)> | @someone [a](b) `\n::error::';
  const hostile = (more) =>
    npmPackage(
      { name: attack, version: attack + more, license: attack + more, dependencies: { [attack + more]: attack } },
      {
        [`<img>/${more}<img>`]: attack.repeat(99),
        'a.js': `</pre>${attack}${more}`,
        [`${more}.js`]: `${FAKE.token} ${more}`,
      },
    );
  const cwd = workspace({ 'a.tgz': hostile('a'), 'b.tgz': hostile('bb') });
  for (const command of ['diff a.tgz b.tgz', 'inspect b.tgz']) {
    const { stdout } = await cli(cwd, `${command} --format html`);
    expect(stdout).toContain('&#60;img');
    expect(stdout).not.toMatch(/<img|^::/m);
    expect(stdout).not.toContain(FAKE.token);
  }
  for (const command of ['check b.tgz --base a.tgz', 'check b.tgz', 'diff a.tgz b.tgz']) {
    const outsideFences = (await cli(cwd, `${command} --format markdown`)).stdout.replace(
      /^ *(`{3,})\w+\n.*?\n *\1$/gms,
      '',
    );
    expect(outsideFences).toContain('&#60;img');
    expect(outsideFences).not.toMatch(/<img|@someone|\[a\]|^::/m);
  }
});
