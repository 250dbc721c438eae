import { CLASS, jar, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { testRule } from '../../../../test/support/rules.js';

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
