import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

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
