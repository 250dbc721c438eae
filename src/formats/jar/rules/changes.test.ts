import { jar, LIBRARY, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { classFile } from '../../../../test/samples/java-class.js';
import { since } from '../../../../test/samples/releases.js';
import { testRule } from '../../../../test/support/rules.js';

const losing = (name: string, manifest = LIBRARY) =>
  since(jar(manifest, { [`${name}.class`]: classFile(name) }), jar(manifest), 'demo.jar');

testRule('change/java-package-gone', {
  finds: { library: losing('a/tools/Tool') },
  spares: {
    'one-class': losing('a/Other'),
    internal: losing('a/internal/Tool'),
    application: losing('b/Tool', MAIN_SECTION),
  },
});
