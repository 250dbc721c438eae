// Generates small packages, many of them broken by chance, and compares packgate's verdict with whether Node.js loads each.

import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { json, under } from '../scripts/fixtures/files.js';
import { tgz } from '../scripts/fixtures/tar.js';
import { check } from '../src/run/check.js';
import { NODE, start, workspace } from './support/workspace.js';

const PACKAGES = 400;
const STEMS = ['main', 'a', 'lib/b', 'lib/index', 'lib/deep/c'];

const mostly = (usual, ...rare) =>
  fc.oneof({ weight: 7, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...rare));

/** Each spelling of an import, from the relative path and the path from the root. */
const SPELLINGS = {
  full: (relative) => relative,
  bare: (relative) => relative.replace(/\.\w+$/, ''),
  folder: (relative) => relative.replace(/\/index\.\w+$/, '/'),
  query: (relative) => `${relative}?a`,
  alias: (_, path) => `#own/${path}`,
  unmapped: (_, path) => `#other/${path}`,
  self: (_, path, name) => `${name}/${path}`,
  dependency: () => 'installed',
  devDependency: () => 'for-development',
  builtIn: () => 'node:path',
  // Other systems find such a file.
  ...(process.platform === 'linux' && { capitals: (relative) => relative.toUpperCase() }),
};
const RARE_SPELLINGS = Object.keys(SPELLINGS).filter((name) => !['full', 'alias', 'self'].includes(name));

const PLACES = {
  top: (call) => `${call};`,
  invoked: (call) => `(function () { ${call}; })();`,
  caught: (call) => `try { ${call}; } catch {}`,
  uncalled: (call) => `void function () { ${call}; };`,
  untaken: (call) => `if (globalThis.never) ${call};`,
  shadowed: (call) => `(function (require) { ${call}; })(String);`,
};

const anImport = fc.record({
  target: fc.nat(STEMS.length - 1),
  spelling: fc.oneof(fc.constantFrom('full', 'full', 'alias', 'self'), fc.constantFrom(...RARE_SPELLINGS)),
  place: fc.constantFrom('top', 'top', ...Object.keys(PLACES)),
});
const aFile = fc.record({
  extension: fc.constantFrom('.js', '.js', '.cjs', '.mjs'),
  isPacked: mostly([true], false),
  isAlwaysCommonJs: mostly([false], true),
  imports: fc.array(anImport, { minLength: 1, maxLength: 2 }),
});
const aPackage = fc.record({
  type: fc.constantFrom('module', 'commonjs', undefined),
  libType: mostly([undefined], 'module', 'commonjs'),
  entry: fc.constantFrom('main', 'exports', 'conditions'),
  files: fc.array(aFile, { minLength: STEMS.length, maxLength: STEMS.length }),
});

function build({ type, libType, entry, files }, name) {
  const paths = files.map(({ extension }, index) => STEMS[index] + extension);
  const isModule = (path) =>
    path.endsWith('.mjs') || (path.endsWith('.js') && ((path.startsWith('lib/') && libType) || type) === 'module');

  const textOf = (path, { imports, isAlwaysCommonJs }) => {
    const usesImport = isModule(path) && !isAlwaysCommonJs;
    // Whether `require` takes an ES module depends on the version of Node.js.
    const possible = imports.filter(({ target }) => usesImport || !isModule(paths[target]));
    const lines = possible.map(({ target, spelling, place }) => {
      const relative = `./${posix.relative(posix.dirname(path), paths[target])}`;
      const specifier = SPELLINGS[spelling](relative, paths[target], name);
      if (!usesImport) return PLACES[place](`require('${specifier}')`);
      return place === 'uncalled' ? PLACES.uncalled(`import('${specifier}')`) : `import '${specifier}';`;
    });
    return [...lines, usesImport ? 'export {};' : 'exports.a = 1;'].join('\n');
  };

  const main = `./${paths[0]}`;
  const conditions = { browser: './package.json', node: { deno: './package.json' }, default: main };
  const manifest = {
    ...{ name, version: '1.0.0', type, imports: { '#own/*': './*' } },
    ...(entry === 'main'
      ? { main }
      : { exports: { '.': entry === 'exports' ? main : conditions, './lib/*': './lib/*' } }),
    ...{ dependencies: { installed: '1' }, devDependencies: { 'for-development': '1' } },
  };
  const scripts = files.flatMap((file, index) => (file.isPacked ? [[paths[index], textOf(paths[index], file)]] : []));
  return {
    'package.json': json(manifest),
    ...(libType && { 'lib/package.json': json({ type: libType }) }),
    ...Object.fromEntries(scripts),
  };
}

const LOADER = `
const loads = [];
for (let index = 0; index < ${PACKAGES}; index++) loads.push(await import('p' + index).then(() => true, () => false));
console.log(JSON.stringify(loads));
`;

test('packgate fails exactly the packages that Node.js cannot load', async () => {
  const seed = Number(process.env.PACKGATE_TEST_SEED ?? 1);
  const packages = fc
    .sample(aPackage, { seed, numRuns: PACKAGES, unbiased: true })
    .map((plan, index) => build(plan, `p${index}`));
  const cwd = workspace({
    'load.mjs': `process.on('unhandledRejection', () => {});${LOADER}`,
    'node_modules/installed/index.js': '',
    ...Object.assign({}, ...packages.map((files, index) => under(`node_modules/p${index}`, files))),
    ...Object.fromEntries(packages.map((files, index) => [`p${index}.tgz`, tgz(under('package', files))])),
  });

  const loads = JSON.parse((await start(NODE, ['load.mjs'], cwd)).stdout);
  const { artifacts } = await check({ cwd, paths: ['*.tgz'] });
  const failed = new Set(artifacts.filter(({ verdict }) => verdict === 'fail').map(({ path }) => path));

  const disagreements = packages.flatMap((files, index) =>
    loads[index] === failed.has(`p${index}.tgz`) ? [{ loads: loads[index], files }] : [],
  );
  expect(disagreements).toEqual([]);
  expect(Math.min(failed.size, PACKAGES - failed.size)).toBeGreaterThan(PACKAGES / 4);
}, 60_000);
