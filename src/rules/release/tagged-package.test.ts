import { HELLO_TAR } from '../../../test/samples/archives.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('release/no-such-package', {
  finds: { 'typo.tgz': { content: npmPackage(), expectVersion: 'other@1.0.0' } },
  spares: {
    'named.tgz': { content: npmPackage(), expectVersion: 'demo@1.0.0' },
    'others-are-free.tgz': {
      content: npmPackage(),
      expectVersion: 'demo-v1.0.0',
      paths: ['.'],
      beside: { 'other.tgz': npmPackage({ name: 'other', version: '2.0.0' }), 'tool-3.0.0.tar': HELLO_TAR },
    },
  },
});

testValues('release/no-such-package', 'the names in tags', {
  build: ([expectVersion, name]) => ({ content: npmPackage({ name }), expectVersion }),
  finds: [
    ['@other/demo@1.0.0', '@acme/demo'],
    ['release-v1.0.0', 'demo'],
    ['demo-v1.0.0', 'demo-cli'],
  ],
  spares: [
    ['@acme/demo@1.0.0', '@acme/demo'],
    ['demo@1.0.0', '@acme/demo'],
    ['refs/tags/packages/demo/v1.0.0', 'demo'],
    ['My_Demo-v1.0.0', 'my-demo'],
    ['demo-v2-v1.0.0', 'demo-v2'],
    ['base-64-1.0.0', 'base-64'],
    ['1.0.0-v2', 'demo'],
    ['v1.0.0-rc-1.2', 'demo'],
  ],
});

testValues('release/version-mismatch', 'tags with a name', {
  build: (expectVersion) => ({ content: npmPackage(), expectVersion }),
  finds: ['demo@1.0.1', 'demo-v1.0.1', 'demo/v1.0.0-rc.1'],
  spares: ['demo@1.0.0', 'demo-v1.0.0', 'demo/v1.0.0', 'other@1.0.1'],
});

testValues('release/version-mismatch', "a plain archive's name", {
  build: ([fileName, expectVersion]) => ({ content: HELLO_TAR, fileName, expectVersion }),
  finds: [
    ['app-1.2.2.tar', 'v1.2.3'],
    ['app_1.2.3-rc.1_linux.tar', '1.2.3'],
    ['app-1.2.3.tar', '1.2.3-rc.1'],
    ['app-v1.2.2-linux.tar', 'app@1.2.3'],
  ],
  spares: [
    ['app-1.2.3-cuda-12.1.0.tar', 'v1.2.3'],
    ['app-ubuntu-22.04.tar', '1.2.3'],
    ['app-1.2.3rc1.tar', '1.2.3-rc.1'],
    ['app-1.2.3-pr42.tar', '1.2.3-pr42'],
    ['app.tar', '1.2.3'],
  ],
});
