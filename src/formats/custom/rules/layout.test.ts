import { tgz } from '../../../../scripts/fixtures/tar.js';
import { ownProfile, withSums } from '../../../../test/samples/custom.js';
import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

testRule('policy/root-folder', {
  ...ownProfile('root: "demo*", require: [a]'),
  finds: {
    'loose-file.tgz': tgz({ 'demo/a': '', loose: '' }),
    'second-folder.tgz': tgz({ 'dem/b': '', 'dem/c': '', 'demo/a': '' }),
    'other-name.tgz': tgz({ 'other/a': '' }),
    'no-folder.tgz': tgz({ a: '' }),
  },
  spares: {
    'versioned.tgz': tgz({ './': '', './demo-1.0/': '', './demo-1.0/a': '' }),
    'any-name.tgz': { content: tgz({ 'other/a': '' }), ...ownProfile('root: true, allow: [a]') },
  },
});

testValues('policy/denied', 'exclusions', {
  build: ([deny, path]) => ({ content: tgz({ [path]: '' }), ...ownProfile(`deny: ${JSON.stringify(deny)}`) }),
  finds: [
    [['*.map', '!keep.map'], 'a.map'],
    [['*.map', '!k*', 'keep.map'], 'keep.map'],
    [['!lib/**'], 'a'],
    [['!(a|b)'], 'c'],
    [['a', '!important'], '!important'],
  ],
  spares: [
    [['*.map', '!keep.map'], 'keep.map'],
    [['!lib/**'], 'lib/a'],
    [['!(a|b)'], 'a'],
  ],
});

testValues('policy/not-allowed', 'exclusions', {
  ...ownProfile('root: true, allow: ["**/*.js", "!lib/test/**"]'),
  build: (path) => tgz({ [`demo/${path}`]: '' }),
  finds: ['lib/test/a.js'],
  spares: ['lib/a.js'],
});
