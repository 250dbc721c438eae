import { TWO_FILES } from '../../../test/samples/archives.js';
import { jar, MAIN_SECTION } from '../../../test/samples/jar.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { nupkg } from '../../../test/samples/nupkg.js';
import { testRule } from '../../../test/support/rules.js';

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
