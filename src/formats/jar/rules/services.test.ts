import { CLASS, jar, LIBRARY, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { classFile } from '../../../../test/samples/java-class.js';
import { testRule } from '../../../../test/support/rules.js';

const providing = (text: string, files = {}, manifest = LIBRARY) =>
  jar(manifest, { 'META-INF/services/a.Service': text, ...files });

testRule('jar/service-syntax', {
  finds: { 'comma.jar': providing('a.One, a.Two\n'), 'bom.jar': providing('\ufeffa.Main\n') },
  spares: {
    'comments.jar': providing('# Providers\r\n\r\n\ta.Main # the default\r\n'),
    'other-tool.jar': jar(LIBRARY, { 'META-INF/services/settings.properties': 'a = b\n' }),
  },
});

testRule('jar/missing-provider', {
  finds: {
    'own-package.jar': providing('a.Gone\n'),
    'relocated.jar': providing('io.other.Impl\n', { 'shaded/io/other/Impl.class': classFile('shaded/io/other/Impl') }),
    'maybe-in-a-dependency.jar': providing('io.other.Impl\n'),
    'automatic-module.jar': providing('io.other.Impl\n', {}, 'Automatic-Module-Name: a\n'),
  },
  spares: {
    'nested-class.jar': providing('a.Main$Inner\n', { 'a/Main$Inner.class': classFile('a/Main$Inner') }),
    'application.jar': providing('io.other.Impl\n', { 'lib/other.jar': jar(LIBRARY) }, MAIN_SECTION),
    'own-loader.jar': providing('io.other.Impl\n', { 'inst/io/other/Impl.classdata': CLASS }),
  },
});
