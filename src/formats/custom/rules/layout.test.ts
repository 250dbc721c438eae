import { tgz } from '../../../../scripts/fixtures/tar.js';
import { ownProfile, withSums } from '../../../../test/samples/custom.js';
import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('policy/missing-file', {
  ...ownProfile('require: [plugin.json]'),
  finds: {
    'absent.tgz': tgz({ 'lib/plugin.json': '' }),
    'directory.tgz': tgz({ 'plugin.json/': '', 'plugin.json/a': '' }),
    'checksum-list.tgz': { content: tgz({ a: '' }), ...ownProfile('checksums: SHA256SUMS') },
  },
  spares: {
    'present.tgz': tgz({ './plugin.json': '' }),
    'below-the-root.tgz': {
      content: npmPackage(),
      ...ownProfile('extends: npm, require: [README.md, package/index.js]'),
    },
  },
});

testRule('policy/not-allowed', {
  ...ownProfile('allow: ["lib/**"]'),
  finds: {
    'notes.tgz': tgz({ 'lib/a.js': '', 'notes.txt': '' }),
    'nothing-allowed.tgz': { content: tgz({ a: '' }), ...ownProfile('allow: []') },
  },
  spares: {
    'required-too.tgz': {
      content: tgz(withSums({ 'lib/a.js': '', 'plugin.json': '' })),
      ...ownProfile('allow: ["lib/**"], require: [plugin.json], checksums: SHA256SUMS'),
    },
  },
});

testRule('policy/denied', {
  ...ownProfile('allow: ["lib/*.js"], deny: ["**/*.map"]'),
  finds: {
    'map.tgz': tgz({ 'lib/a.js.map': '' }),
  },
  spares: {
    'named-alike.tgz': tgz({ 'lib/map.js': '' }),
  },
});
