import { CLASS, jar, LIBRARY, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { classFile } from '../../../../test/samples/java-class.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const VERSIONED = { 'META-INF/versions/11/a/New.class': classFile('a/New') };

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

testRule('jar/missing-agent-class', {
  finds: {
    'gone.jar': jar('Premain-Class: a.Gone\n'),
    'boot-class-path.jar': jar('Agent-Class: a.Gone\nBoot-Class-Path: other.jar\n'),
  },
  spares: { 'packed.jar': jar('Premain-Class: a.Main\nLauncher-Agent-Class: a.Main\n') },
});

testRule('jar/misplaced-classes', {
  finds: {
    'classes-folder.jar': jar(MAIN_SECTION, { 'a/Main.class': undefined, 'classes/a/Main.class': CLASS }),
    'bundle.jar': jar(LIBRARY, { 'a/Main.class': undefined, 'bundle.jar': jar(LIBRARY) }),
  },
  spares: {
    'one-template.jar': jar(MAIN_SECTION, { 'templates/a/Main.class': CLASS }),
    'spring-boot.jar': jar(LIBRARY, { 'a/Main.class': undefined, 'BOOT-INF/classes/a/Main.class': CLASS }),
    'osgi.jar': jar('Bundle-ClassPath: bin/\n', { 'a/Main.class': undefined, 'bin/a/Main.class': CLASS }),
  },
});

testRule('jar/no-content', {
  finds: { 'starter.jar': jar(LIBRARY, { 'a/Main.class': undefined, 'META-INF/LICENSE': 'MIT' }) },
  spares: { 'resources.jar': jar(LIBRARY, { 'a/Main.class': undefined, 'META-INF/resources/a.js': '' }) },
});

testValues('jar/bad-class', 'a class that is cut short', {
  build: (length) => jar(MAIN_SECTION, { 'b/Cut.class': classFile('b/Cut').subarray(0, length) }),
  finds: [3, 4, 9, 12, 30],
  spares: [Infinity],
});
