import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

const empty = (fields) => npmPackage({ main: undefined, ...fields }, { 'index.js': undefined });

testRule('npm/no-content', {
  finds: { 'files-match-nothing.tgz': empty({ files: ['dist'] }) },
  spares: {
    'meant.tgz': empty({ files: [] }),
    'dependencies-only.tgz': empty({ optionalDependencies: { a: '1' } }),
    'manifest-as-content.tgz': empty({ main: 'package.json' }),
  },
});

const NEEDS_A = { dependencies: { a: '1' } };

testRule('npm/missing-bundled-dependency', {
  finds: {
    'listed.tgz': npmPackage({ ...NEEDS_A, bundleDependencies: ['a'] }),
    'all.tgz': npmPackage({ ...NEEDS_A, bundledDependencies: true }),
  },
  spares: {
    'packed.tgz': npmPackage({ ...NEEDS_A, bundleDependencies: ['a'] }, { 'node_modules/a/package.json': '{}' }),
    'no-dependency.tgz': npmPackage({ bundleDependencies: ['a'] }),
  },
});

testRule('npm/leftover', {
  finds: {
    'own-tarball.tgz': npmPackage({ name: '@scope/demo' }, { 'scope-demo-0.9.0.tgz': npmPackage() }),
    'from-yarn.tgz': npmPackage({}, { 'package.tgz': npmPackage() }),
    'coverage.tgz': npmPackage({}, { 'coverage/lcov.info': '', 'coverage/lcov-report/index.html': '' }),
  },
  spares: {
    'other-tarball.tgz': npmPackage(
      {},
      { 'vendor/demo-plugin-1.0.0.tgz': npmPackage(), 'fixtures/demo-0.9.0.tgz': npmPackage() },
    ),
    'coverage-code.tgz': npmPackage({}, { 'coverage/index.js': '', 'fixtures/coverage/lcov.info': '' }),
  },
});

const BULK = 'a'.repeat(5_000_001);

testRule('npm/accidental-bulk', {
  finds: {
    'test-data.tgz': () => npmPackage({ files: ['*'] }, { 'test/data.txt': BULK }),
    'video.tgz': () => npmPackage({}, { 'media/demo.mp4': BULK }),
  },
  spares: {
    'at-the-limit.tgz': () => npmPackage({ files: ['*'] }, { 'test/data.txt': BULK.slice(1) }),
    'half.tgz': () => npmPackage({ files: ['*'] }, { 'test/data.txt': BULK, 'data.txt': BULK }),
    'named-by-a-script.tgz': () => npmPackage({}, { 'index.js': "exports.a = 'demo.mp4';", 'media/demo.mp4': BULK }),
    'exported.tgz': () =>
      npmPackage(
        { files: ['*'], exports: { '.': './index.js', './data': './test/data.txt' } },
        { 'test/data.txt': BULK },
      ),
  },
});
