import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('npm/local-dependency', {
  finds: {
    'workspace.tgz': npmPackage({ dependencies: { a: 'workspace:^' } }),
    'catalog.tgz': npmPackage({ peerDependencies: { a: 'catalog:' } }),
    'outside.tgz': npmPackage({ optionalDependencies: { b: 'file:../b' } }),
    'absolute.tgz': npmPackage({ dependencies: { b: 'file:/index.js' } }),
    'bare-path.tgz': npmPackage({ dependencies: { b: './gone' } }),
  },
  spares: {
    'development.tgz': npmPackage({ devDependencies: { tool: 'workspace:*' } }),
    'packed.tgz': npmPackage(
      { dependencies: { a: 'file:vendor/a', b: 'file:b.bin', self: 'file:.' } },
      { 'vendor/a/package.json': '{}', 'b.bin': '' },
    ),
    'bundled.tgz': npmPackage({ dependencies: { a: 'file:../a' } }, { 'node_modules/a/package.json': '{}' }),
  },
});

testValues('npm/local-dependency', 'ranges', {
  build: (range) =>
    npmPackage({ dependencies: { a: range } }, { 'vendor/a/package.json': '{}', 'a.tgz': '', '~/package.json': '{}' }),
  finds: [
    'catalog:',
    'link:a',
    'portal:a',
    './gone',
    '../a',
    'file:/vendor/a',
    'file:~',
    'file:vendor',
    'file:../package/a.tgz',
  ],
  spares: [
    '^1.0.0',
    'npm:link:a',
    'github:acme/file:a',
    'acme/./a',
    'file:.',
    'file:a.tgz',
    './vendor/a',
    'file:vendor/b/../a',
    1,
  ],
});

testValues('npm/local-dependency', 'fields', {
  build: (field) =>
    npmPackage({ [field]: { a: 'file:../a', b: 'file:../b' } }, { 'node_modules/b/package.json': '{}' }),
  finds: ['dependencies', 'peerDependencies', 'optionalDependencies'],
  spares: ['devDependencies'],
});
