import { tar } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { unicodePath } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

const renamed = (from, to) => ({ name: from, extra: unicodePath(Buffer.from(from), to) });

testRule('archive/name-clash', {
  finds: {
    'unicode-path.zip': zip({ é: renamed('é', 'è'), other: renamed('_', 'é') }),
    'pax-name.tar': {
      content: tar({ a: '', b: { name: 'a', pax: { path: 'é\n' } } }),
      also: ['path/control-character'],
    },
  },
  spares: {
    'no-other-entry.zip': zip({ a: renamed('_', 'é') }),
    'one-line.tar': tar({ a: '', b: { name: 'a', pax: { path: 'é' } } }),
    'folders.zip': zip({ a: renamed('_/', 'é/'), b: renamed('_/_/', '_/è/'), c: renamed('é/', 'è/'), d: '' }),
  },
});
