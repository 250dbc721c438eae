import { tar } from '../../../scripts/fixtures/tar.js';
import { sparseTar } from '../../../test/samples/archives.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testRule } from '../../../test/support/rules.js';

testRule('archive/sparse-entry', {
  finds: {
    'holes.tar': sparseTar('0,4'),
    'npm.tgz': npmPackage({}, { holes: { data: 'a', pax: { 'GNU.sparse.size': '9', 'GNU.sparse.map': '8,1' } } }),
  },
  spares: { 'zeros.tar': tar({ zeros: Buffer.alloc(9000) }) },
});
