import { HELLO_TGZ, TWO_FILES } from '../../../test/samples/archives.js';
import { crate } from '../../../test/samples/crate.js';
import { jar, MAIN_SECTION } from '../../../test/samples/jar.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { nupkg } from '../../../test/samples/nupkg.js';
import { WHEEL_NAME, wheel } from '../../../test/samples/python.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('release/version-mismatch', {
  finds: {
    'other-version.tgz': { content: npmPackage(), expectVersion: 'v1.0.1' },
    'demo-1.0.0.jar': {
      content: jar(MAIN_SECTION, { 'META-INF/maven/org.demo/demo/pom.properties': 'version=1.0.0\n' }),
      expectVersion: '2.0.0',
    },
  },
  spares: {
    'tagged.tgz': { content: npmPackage(), expectVersion: 'refs/tags/v1.0.0' },
    'build-metadata.tgz': { content: npmPackage({ version: '1.0.0+5' }), expectVersion: '1.0.0' },
    'normal-form.nupkg': { content: nupkg(), expectVersion: '1.0' },
  },
});

testRule('release/no-version', {
  finds: {
    'plain.tar': { content: TWO_FILES, expectVersion: 'v1.0.0' },
  },
  spares: {
    'in-the-name-1.0.0-sources.jar': { content: jar(MAIN_SECTION), expectVersion: '1.0.0' },
  },
});

testValues('release/version-mismatch', 'spellings', {
  build: ([fileName, expectVersion]) => ({
    fileName,
    expectVersion,
    content: {
      'a.tgz': npmPackage(),
      'a.nupkg': nupkg({ version: '1.0-RC' }),
      'a.crate': crate(),
      [WHEEL_NAME]: wheel(),
    }[fileName],
  }),
  finds: [
    ['a.tgz', 'vv1.0.0'],
    ['a.tgz', '1.0'],
    ['a.nupkg', '1.0.0.1-rc'],
    ['a.nupkg', 'words'],
    [WHEEL_NAME, '1.0.0+a'],
  ],
  spares: [
    ['a.tgz', 'V1.0.0+build'],
    ['a.nupkg', '1.00.0.0-rc+a'],
    ['a.crate', '1.0.0+a'],
    [WHEEL_NAME, '1'],
  ],
});

testValues('release/no-version', 'whole and cut archives', {
  expectVersion: '1',
  build: (length) => HELLO_TGZ.subarray(0, length),
  finds: [999],
  spares: [20],
});
