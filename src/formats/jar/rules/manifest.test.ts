import { zip } from '../../../../scripts/fixtures/zip.js';
import { CLASS, jar, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('jar/no-manifest', {
  finds: {
    'none.jar': jar(undefined),
  },
  spares: {
    'lower-case.jar': zip({ 'meta-inf/manifest.mf': 'A: a\n', 'a/Main.class': CLASS }),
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

testValues('jar/unterminated-line', 'last lines', {
  build: (text) => jar(`Manifest-Version: 1.0\n${text}`),
  finds: ['A: b', 'MAIN-CLASS: a.\n Main', 'words'],
  spares: ['', 'A: b\r'],
});

testValues('jar/manifest-not-first', 'what comes before it', {
  build: (paths) => zip(Object.fromEntries([...paths, 'META-INF/MANIFEST.MF'].map((path) => [path, '']))),
  finds: [['a/META-INF/'], ['META-INF/a'], ['META-INF/', 'a']],
  spares: [[], ['meta-inf/']],
});

testValues('jar/no-manifest', 'paths', {
  build: (path) => zip({ [path]: '' }),
  finds: ['a/META-INF/MANIFEST.MF', 'META-INF/MANIFEST.MF.in'],
  spares: ['meta-inf/manifest.mf'],
});
