import { CLASS, jar, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const VERSIONED = { 'META-INF/versions/11/a/New.class': CLASS };

testRule('jar/missing-main-class', {
  finds: {
    'gone.jar': jar('Main-Class: a.Gone\n'),
    'class-path.jar': jar('Main-Class: a.Gone\nClass-Path: other.jar\n'),
    'start-class.jar': jar('Start-Class: a.Gone\nClass-Path: other.jar\n'),
  },
  spares: {
    'spring-boot.jar': jar('Start-Class: b.App\n', { 'BOOT-INF/classes/b/App.class': CLASS }),
    'versioned.jar': jar('Main-Class: a.New\nMulti-Release: true\n', VERSIONED),
  },
});

testRule('jar/multi-release', {
  finds: {
    'no-header.jar': jar(MAIN_SECTION, VERSIONED),
  },
  spares: {
    'no-classes.jar': jar(MAIN_SECTION, { 'META-INF/versions/9/OSGI-INF/MANIFEST.MF': '' }),
  },
});

testRule('jar/bad-class', {
  finds: {
    'text.jar': jar(MAIN_SECTION, { 'b.class': 'text' }),
    'empty.jar': jar(MAIN_SECTION, { 'b.class': '' }),
  },
  spares: {
    'resource.jar': jar(MAIN_SECTION, { 'b.class.txt': 'text' }),
  },
});

testValues('jar/missing-main-class', 'attributes and classes', {
  build: ([attributes, path]) => jar(attributes, { [path]: CLASS }),
  finds: [
    ['Start-Class: b.c.D\nClass-Path: a.jar\n', 'x.class'],
    ['Main-Class: B\n', 'BOOT-INF/classes/B.class'],
    ['Main-Class: B\n', 'a/META-INF/versions/9/B.class'],
  ],
  spares: [
    ['Main-Class:  \n', 'x.class'],
    ['Main-Class:  b.c.É \n', 'b/c/É.class'],
    ['Main-Class: B\n', 'META-INF/versions/11/B.class'],
    ...['BOOT-INF/classes/', 'WEB-INF/classes/', ''].map((folder) => ['Start-Class: B\n', `${folder}B.class`]),
  ],
});

testValues('jar/multi-release', 'attributes and files', {
  build: ([attributes, path]) => jar(attributes, { [`META-INF/versions/${path}`]: CLASS }),
  finds: [['Multi-Release: false\n', '9/A.class']],
  spares: [
    ['Multi-Release: TRUE \n', '9/A.class'],
    ['', '9/a.txt'],
    ['', 'new/A.class'],
  ],
});
