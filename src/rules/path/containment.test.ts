import { bytesOf } from '../../../scripts/fixtures/files.js';
import { tar } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { unicodePath } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

testRule('path/absolute', {
  finds: {
    'slash.tar': tar({ '/etc/passwd': '' }),
    'backslash.zip': zip({ '\\\\server\\share': '' }),
    'drive.tar': tar({ 'C:\\boot.ini': '' }),
    'drive-after-dot.tar': tar({ './c:a': '' }),
  },
  spares: {
    'colon-further-in.tar': { content: tar({ 'ab:c': '', 'd/e:f': '' }), also: ['path/windows-name'] },
  },
});

testRule('path/parent-segment', {
  finds: {
    'up.tar': tar({ '../.bashrc': '' }),
    'backslashes.zip': zip({ 'a\\..\\..\\b': '' }),
    'at-the-end.tar': tar({ 'a/..': { type: '5' }, b: '' }),
    'other-name.zip': zip({ '../é': { extra: unicodePath(bytesOf('../é'), 'é') } }),
  },
  spares: {
    'dots.tar': tar({ './': '', './a..b': '', '..c': '', 'd..e/f': '' }),
  },
});

testRule('path/empty', {
  finds: {
    'nameless.zip': zip({ '': 'a' }),
    'dot.tar': tar({ '.': 'a' }),
  },
  spares: {
    'root-directory.tar': tar({ './': '', './a': '' }),
  },
});
