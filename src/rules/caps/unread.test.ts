import { tar } from '../../../scripts/fixtures/tar.js';
import { zerosTar } from '../../../test/samples/archives.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testRule } from '../../../test/support/rules.js';

testRule('caps/read-stopped', {
  finds: {
    'sparse-bomb.tar': {
      content: tar({ holes: { pax: { 'GNU.sparse.size': String(2 ** 40), 'GNU.sparse.map': '0,0' } } }),
      also: ['caps/entry-bytes', 'caps/total-bytes', 'caps/ratio', 'archive/sparse-entry'],
    },
  },
  spares: {
    'raised-cap.tar.zst': { content: zerosTar(70 * 2 ** 20), caps: { max_ratio: 1e6 } },
  },
});

testRule('caps/manifest-bytes', {
  finds: {
    'large-manifest.tgz': { content: npmPackage(), caps: { max_manifest_bytes: 82 } },
  },
  spares: {
    'equal.tgz': { content: npmPackage(), caps: { max_manifest_bytes: 85 } },
  },
});
