import { BZIP2_OF_TAR, xz, zstd } from '../../../scripts/fixtures/compressors.js';
import { joined, packed } from '../../../scripts/fixtures/files.js';
import { gzip } from '../../../scripts/fixtures/tar.js';
import { HELLO_TAR, HELLO_TGZ } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

const [START, REST] = [HELLO_TAR.subarray(0, 700), HELLO_TAR.subarray(700)];

testRule('compression/trailing-data', {
  finds: {
    'trailing.tar.gz': joined(HELLO_TGZ, '\0more'),
    'trailing.tar.zst': joined(zstd(HELLO_TAR), '\0more'),
    'trailing.tar.bz2': joined(BZIP2_OF_TAR, '\0more'),
    'other-codec.tar.gz': joined(HELLO_TGZ, zstd('more')),
  },
  spares: {
    'members.tar.gz': joined(gzip(START), gzip(''), gzip(REST), Buffer.alloc(99)),
    'streams.tar.xz': joined(xz(START), Buffer.alloc(8), xz(REST)),
    'frames.tar.zst': joined(packed([4, 0x184d2a50], [4, 2], [2, 0]), zstd(START), zstd(REST)),
  },
});
