import { BZIP2_OF_TAR, xz, zstd } from '../../../scripts/fixtures/compressors.js';
import { joined, packed, patched } from '../../../scripts/fixtures/files.js';
import { HELLO_TAR, HELLO_TGZ } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

testRule('compression/corrupt', {
  finds: {
    'bad-block.tgz': patched(HELLO_TGZ, 10, 0x07),
    'bad-chunk.tar.xz': patched(xz(HELLO_TAR), 24, 3),
    'trailing.tar.xz': joined(xz(HELLO_TAR), '\0more'),
    'bad-block.tar.zst': patched(zstd(HELLO_TAR), 6, 0x07),
    'bad-crc.tar.bz2': patched(BZIP2_OF_TAR, 10, 0, 0),
  },
  spares: {
    'plain.tar.bz2': BZIP2_OF_TAR,
  },
});

testRule('compression/truncated', {
  finds: {
    'cut.tar.gz': HELLO_TGZ.subarray(0, -11),
    'cut-in-header.tar.gz': HELLO_TGZ.subarray(0, 9),
    'cut-in-name.tar.gz': joined(patched(HELLO_TGZ.subarray(0, 10), 3, 8), 'name'),
    'cut-in-trailer.tar.gz': HELLO_TGZ.subarray(0, -1),
    'cut.tar.xz': xz(HELLO_TAR).subarray(0, -11),
    'cut.tar.zst': zstd(HELLO_TAR).subarray(0, -11),
    'cut.tar.bz2': BZIP2_OF_TAR.subarray(0, -11),
  },
  spares: {
    'whole.tar.xz': xz(HELLO_TAR),
  },
});

testRule('compression/bad-checksum', {
  finds: {
    'bad-crc.tgz': patched(HELLO_TGZ, -8, 0, 0),
    'bad-length.tgz': patched(HELLO_TGZ, -4, 1),
    'stream-crc.tar.bz2': patched(BZIP2_OF_TAR, -3, 0),
    'checksum.tar.zst': joined(patched(zstd(HELLO_TAR), 4, 4), packed([4, 1])),
  },
  spares: {
    'no-checksum.tar.zst': zstd(HELLO_TAR),
  },
});

testRule('compression/unsupported', {
  finds: {
    'delta-without-lzma2.tar.xz': xz(HELLO_TAR, 0, 0x03),
    'dictionary.tar.zst': joined(
      patched(zstd(HELLO_TAR).subarray(0, 6), 4, 1),
      packed([1, 7]),
      zstd(HELLO_TAR).subarray(6),
    ),
  },
  spares: {
    'lzma2.tar.xz': xz(HELLO_TAR, 0, 0x21),
  },
});

testRule('compression/window-too-large', {
  finds: {
    'dictionary.tar.xz': xz(HELLO_TAR, 33),
    'window.tar.zst': zstd(HELLO_TAR, 30),
  },
  spares: {
    'dictionary-of-256-mib.tar.xz': xz(HELLO_TAR, 32),
    'window-of-128-mib.tar.zst': zstd(HELLO_TAR, 27),
  },
});
