import { vsix } from '../../../../test/samples/vsix.js';
import { testRule } from '../../../../test/support/rules.js';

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
