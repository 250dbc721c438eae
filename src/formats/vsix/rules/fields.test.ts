import { vsix } from '../../../../test/samples/vsix.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('vsix/manifest', {
  finds: {
    'no-engine.vsix': vsix({ engines: {} }),
    'publisher.vsix': vsix({ publisher: undefined }),
    'version.vsix': vsix({ version: '1.0' }, {}, '1.0'),
    'svg.vsix': vsix({ icon: 'a.svg' }, { 'a.svg': '' }),
    'dependency.vsix': vsix({ dependencies: { vscode: '1' } }),
  },
  spares: {
    'private.vsix': vsix({ private: true, engines: { vscode: '*' } }),
  },
});

testRule('vsix/identity-mismatch', {
  finds: {
    'version.vsix': vsix({ version: '1.0.1' }),
    'name.vsix': vsix({ name: 'other' }),
  },
  spares: {
    'same.vsix': vsix({ version: '1.0.1' }, {}, '1.0.1'),
  },
});

testRule('vsix/prerelease-version', {
  finds: {
    'rc.vsix': vsix({ version: '1.0.0-rc.1' }, {}, '1.0.0-rc.1'),
  },
  spares: {
    'build.vsix': vsix({ version: '1.0.0+1' }, {}, '1.0.0+1'),
  },
});

testValues('vsix/manifest', 'engine ranges', {
  build: (vscode) => vsix({ engines: { vscode } }),
  finds: ['1.90', '~1.90.0', '*1', '1*', '1.90.0 || 2', 'a.b.c'],
  spares: ['*', '10.90.10', '>=1.90.0', '^1.x.x', '1.90.0-insider'],
});

testValues('vsix/manifest', 'fields', {
  build: (fields) => vsix(fields),
  finds: [
    { name: '-a' },
    { name: 'a_b' },
    { publisher: undefined },
    { version: '1' },
    { icon: 'a.SVG' },
    { dependencies: { vscode: '' } },
  ],
  spares: [{ name: 'A', publisher: '1-a' }, { icon: 'a.svg.png' }, { dependencies: { other: '' } }],
});

testValues('vsix/identity-mismatch', 'fields', {
  build: (fields) => vsix(fields),
  finds: [{ name: 'other' }, { publisher: 'other' }],
  spares: [{ name: undefined }],
});
