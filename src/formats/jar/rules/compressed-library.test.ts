import { jar, LIBRARY } from '../../../../test/samples/jar.js';
import { testRule } from '../../../../test/support/rules.js';

const BOOT = 'Manifest-Version: 1.0\nMain-Class: a.Main\nStart-Class: a.Main\n';
const library = (method) => ({ 'BOOT-INF/lib/a.jar': { data: jar(LIBRARY), method } });

testRule('jar/compressed-library', {
  finds: { 'deflated.jar': jar(BOOT, library(8)) },
  spares: { 'stored.jar': jar(BOOT, library(0)), 'no-launcher.jar': jar(LIBRARY, library(8)) },
});
