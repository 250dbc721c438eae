import { zip } from '../../../../scripts/fixtures/zip.js';
import { CLASS, jar, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('jar/no-manifest', {
  finds: {
    'none.jar': jar(undefined),
  },
  spares: {
    'lower-case.jar': zip({ 'meta-inf/manifest.mf': 'A: a\n' }),
  },
});

testRule('jar/manifest-not-first', {
  finds: {
    'last.jar': zip({ 'a/Main.class': CLASS, 'META-INF/MANIFEST.MF': MAIN_SECTION }),
  },
  spares: {
    'after-its-folder.jar': jar(MAIN_SECTION),
  },
});

testRule('jar/unterminated-line', {
  finds: {
    'main-class.jar': jar('Manifest-Version: 1.0\nMain-Class: a.Main'),
    'continued.jar': jar('Created-By: a\n b'),
  },
  spares: {
    'carriage-return.jar': jar('Main-Class: a.Main\r'),
  },
});
