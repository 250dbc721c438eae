import { json, under } from '../../../scripts/fixtures/files.js';
import { tgz } from '../../../scripts/fixtures/tar.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('npm', {
  'plain.tgz': npmPackage(),
  'other-root.tgz': tgz(
    under('lodash', {
      'package.json': `\ufeff${json({ name: '@types/lodash', version: '1.0.0', license: 'MIT', main: '', types: 'index' })}`,
      'index.d.ts': '',
      'README.md': '',
    }),
  ),
  'snapshot.tar.gz': tgz({ 'repo-main/package.json': '{}' }),
});
