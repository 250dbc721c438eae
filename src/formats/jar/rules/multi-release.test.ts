import { jar, LIBRARY, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { classFile, moduleInfo } from '../../../../test/samples/java-class.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const MULTI_RELEASE = 'Multi-Release: true\n';
const versioned = (name: string, java: number) => ({ 'META-INF/versions/11/a/New.class': classFile(name, java) });

testRule('jar/multi-release', {
  finds: {
    'no-header.jar': jar(MAIN_SECTION, versioned('a/New', 11)),
    'unmoved-class.jar': jar(MAIN_SECTION, versioned('shaded/a/New', 11)),
    'foreign-module.jar': jar(LIBRARY, { 'META-INF/versions/11/module-info.class': moduleInfo('io.other', []) }),
    'no-folder.jar': jar(MULTI_RELEASE),
  },
  spares: {
    'no-classes.jar': jar(MAIN_SECTION, { 'META-INF/versions/9/OSGI-INF/MANIFEST.MF': '' }),
  },
});

testValues('jar/multi-release', 'attributes and files', {
  build: ([attributes, path]) => jar(attributes, { [`META-INF/versions/${path}`]: classFile('A') }),
  finds: [
    ['Multi-Release: false\n', '9/A.class'],
    ['Multi-Release: true \n', '9/A.class'],
  ],
  spares: [
    ['Multi-Release: TRUE\n', '9/A.class'],
    ['', '9/a.txt'],
    ['', 'new/A.class'],
  ],
});

testRule('jar/versioned-class', {
  finds: {
    'too-new.jar': jar(MULTI_RELEASE, versioned('a/New', 17)),
    'renamed.jar': jar(MULTI_RELEASE, versioned('shaded/a/New', 11)),
  },
  spares: { 'same-version.jar': jar(MULTI_RELEASE, versioned('a/New', 11)) },
});
