import { tar, tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { symlink } from '../../../test/samples/archives.js';
import { CLASS, jar, MAIN_SECTION } from '../../../test/samples/jar.js';
import { vsix } from '../../../test/samples/vsix.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('archive/case-collision', {
  finds: {
    'case.zip': zip({ README: '', readme: '' }),
    'lower-case-first.zip': zip({ readme: '', README: '' }),
    'both-with-capitals.zip': zip({ Readme: '', README: '' }),
    'unicode-form.zip': zip({ 'e\u0301': '', é: '' }),
    'below-a-link.tar': tar({ A: symlink('b'), 'a/c': '' }),
    'extension.vsix': vsix({}, { 'README.md': '' }),
  },
  spares: {
    'other-folders.zip': zip({ 'a/README': '', 'b/readme': '' }),
    'obfuscated.jar': jar(MAIN_SECTION, { 'a/main.class': CLASS }),
  },
});

testValues('archive/case-collision', 'three spellings', {
  build: (names) =>
    tgz(
      Object.fromEntries(
        names.split(' ').map((name) => [name, name.endsWith('!') ? { name: name.slice(0, -1), ...symlink('x') } : '']),
      ),
    ),
  finds: ['Ab AB aB', 'Ab/ AB aB', 'a/ A! a/b'],
  spares: ['A! A/b', 'A/ a/b'],
});
