import { jar, LIBRARY, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { classFile } from '../../../../test/samples/java-class.js';
import { testRule } from '../../../../test/support/rules.js';

const bundling = (name: string) =>
  jar(LIBRARY, {
    'META-INF/maven/org.demo/demo/pom.xml': '<project/>',
    'META-INF/maven/com.other/lib/pom.xml': '<project/>',
    [`${name}.class`]: classFile(name),
  });

testRule('jar/logging-config', {
  finds: { 'library.jar': jar(LIBRARY, { 'logback.xml': '<configuration/>' }) },
  spares: {
    'program.jar': jar(MAIN_SECTION, { 'logback.xml': '<configuration/>' }),
    'in-a-package.jar': jar(LIBRARY, { 'a/logback.xml': '<configuration/>' }),
  },
});

testRule('jar/unrelocated-dependency', {
  finds: { 'demo-1.0.jar': bundling('com/other/A') },
  spares: { 'demo-2.0.jar': bundling('org/demo/shaded/A'), 'demo-1.0-all.jar': bundling('com/other/A') },
});

testRule('jar/export-package', {
  finds: { 'renamed.jar': jar('Export-Package: a.old;version="1,2"\n') },
  spares: {
    'one-of-two.jar': jar('Export-Package: a.old;uses:="b,c",a\n'),
    'fragment.jar': jar('Export-Package: a.old\nFragment-Host: b\n'),
  },
});
