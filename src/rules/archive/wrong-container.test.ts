import { gzip } from '../../../scripts/fixtures/tar.js';
import { HELLO_ZIP } from '../../../test/samples/archives.js';
import { ownProfile } from '../../../test/samples/custom.js';
import { filepack, SOUND_MANIFEST } from '../../../test/samples/fpk.js';
import { testRule } from '../../../test/support/rules.js';

testRule('archive/wrong-container', {
  finds: {
    'gzipped.fpk': gzip(filepack(SOUND_MANIFEST)),
    'plugin.zip': { content: HELLO_ZIP, ...ownProfile('containers: [tar.gz, tar.xz]') },
  },
  spares: {
    'ZIP-BY-CONTENT.TAR.GZ': { content: HELLO_ZIP, also: ['archive/misleading-name'] },
  },
});
