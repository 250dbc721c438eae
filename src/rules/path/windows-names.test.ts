import { tar, tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('path/reserved-name', {
  finds: {
    'with-extension.zip': zip({ 'src/aux.c': '' }),
    'folder.zip': zip({ 'LPT1/a': '' }),
    'after-a-backslash.zip': zip({ 'a\\NUL': '' }),
  },
  spares: {
    'longer-names.zip': zip({ 'console.txt': '', COM10: '', 'icon.png': '' }),
  },
});

testRule('path/control-character', {
  finds: {
    'escape.tar': tar({ 'a\x1b[2Jb': '' }),
    'right-to-left.tar': tar({ 'a\u202etxt.exe': '' }),
  },
  spares: {
    'accents.tar': tar({ 'é 日本': '' }),
  },
});

testValues('path/reserved-name', 'names', {
  build: (path) => tgz({ [path]: '' }),
  finds: ['con', 'a/PRN/b', 'a\\nul.tar.gz', 'COM1', 'lpt9'],
  spares: ['console', 'éaux', 'COM0', 'COM10', 'LPT0'],
});

testRule('path/windows-name', {
  finds: {
    'question-mark.tar': tar({ 'a?b': '' }),
    'many.tar': tar({ 'man/A::B.3': '', 'man/A::C.3': '', 'man/end.': '' }),
  },
  spares: { 'punctuation.tar': tar({ './': '', "./a b/.c!#$%&'()+,;=@[]^`~{}": '' }) },
});

testValues('path/windows-name', 'names', {
  build: (path) => tgz({ [path]: '' }),
  finds: [...[...'<>"|*'].map((character) => `a${character}b`), 'a./b', 'a /b', './a ', '...'],
  spares: ['C:/a', '../a?', '.. /a', 'a/./b'],
});
