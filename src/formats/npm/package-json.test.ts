import { tgz } from '../../../scripts/fixtures/tar.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testRule } from '../../../test/support/rules.js';

testRule('npm/manifest', {
  profile: 'npm',
  finds: {
    'absent.tgz': npmPackage({}, { 'package.json': undefined }),
    'no-root-folder.tgz': tgz({ 'package.json': '{}' }),
    'list.tgz': npmPackage({}, { 'package.json': '[]' }),
  },
  spares: {
    'repeated-key.tgz': npmPackage(
      {},
      { 'package.json': '{"name":"a","name":"demo","version":"1.0.0","license":"MIT"}' },
    ),
  },
});
