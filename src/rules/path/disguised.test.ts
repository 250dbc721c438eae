import { bytesOf } from '../../../scripts/fixtures/files.js';
import { tar, tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { unicodePath } from '../../../test/samples/archives.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('path/disguised', {
  finds: {
    'fullwidth.tar': tar({ '．．／a': '' }),
    'padded.tar': tar({ '.. /b': '' }),
    'other-name.zip': zip({ '．．/é': { extra: unicodePath(bytesOf('．．/é'), 'é') } }),
  },
  spares: {
    'fullwidth-inside.tar': tar({ 'a／b': '', '.. c': '' }),
  },
});

testValues('path/disguised', 'names', {
  build: (path) => tgz({ [path]: '' }),
  finds: ['.. ', 'a\\..  \\b', '\uff0fa'],
  spares: ['a.. /b', '.. a', '../\uff0e\uff0e'],
});
