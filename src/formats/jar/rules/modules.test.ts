import { jar, LIBRARY } from '../../../../test/samples/jar.js';
import { classFile, moduleInfo } from '../../../../test/samples/java-class.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const named = (name: string, files = {}) => jar(`Automatic-Module-Name: ${name}\n`, files);
const described = (descriptor: Buffer, files = {}) => jar(LIBRARY, { 'module-info.class': descriptor, ...files });
const IN_NO_PACKAGE = { 'Main.class': classFile('Main') };

testRule('jar/module-name', {
  finds: { 'dash.jar': named('a.b-c') },
  spares: { 'with-descriptor.jar': named('a.b-c', { 'module-info.class': moduleInfo('a', ['a']) }) },
});

testValues('jar/module-name', 'names', {
  build: named,
  finds: ['a.native', 'a.2b', 'a..b', 'a._', 'a.b '],
  spares: ['a', 'a.b2', 'a.b_c', 'a.é', 'a.module', 'a.record'],
});

testRule('jar/module-descriptor', {
  finds: {
    'absent-export.jar': described(moduleInfo('a', ['a', 'a/gone'])),
    'from-a-dependency.jar': described(moduleInfo('io.other', ['io/other'])),
    'unlisted-export.jar': described(moduleInfo('a', ['a'], ['b'])),
    'cut-short.jar': described(moduleInfo('a', ['a']).subarray(0, -8)),
  },
  spares: {
    'sound.jar': described(moduleInfo('a', ['a'])),
    'listed.jar': described(moduleInfo('a', ['a/empty'], ['a', 'a/empty'])),
  },
});

testRule('jar/default-package', {
  finds: { 'module.jar': named('a', IN_NO_PACKAGE), 'library.jar': jar(LIBRARY, IN_NO_PACKAGE) },
  spares: {
    'program.jar': jar('Main-Class: Main\n', IN_NO_PACKAGE),
    'listed.jar': described(moduleInfo('a', ['a'], ['a']), IN_NO_PACKAGE),
  },
});
