import { zstd, zstdRun } from '../../../scripts/fixtures/compressors.js';
import { joined } from '../../../scripts/fixtures/files.js';
import { tar } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { TWO_FILES, zerosTar } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

testRule('caps/archive-bytes', {
  finds: {
    'over.tar': { content: TWO_FILES, caps: { max_archive_bytes: 3071 } },
  },
  spares: {
    'equal.tar': { content: TWO_FILES, caps: { max_archive_bytes: 3072 } },
  },
});

testRule('caps/entry-bytes', {
  finds: {
    'over.tar': { content: TWO_FILES, caps: { max_entry_bytes: 3 } },
  },
  spares: {
    'equal.tar': { content: TWO_FILES, caps: { max_entry_bytes: 4 } },
  },
});

testRule('caps/total-bytes', {
  finds: {
    'over.tar': { content: TWO_FILES, caps: { max_total_bytes: 5 } },
    'four-files.zip': { content: zip({ a: '1', b: '1234', c: '12', d: '123' }), caps: { max_total_bytes: 5 } },
    'padding.tar.zst': {
      content: joined(zstd(tar({ a: '' })), zstdRun(65 * 2 ** 20)),
      caps: { max_total_bytes: 5, max_ratio: 1e6 },
    },
  },
  spares: {
    'equal.tar': { content: TWO_FILES, caps: { max_total_bytes: 6 } },
  },
});

testRule('caps/ratio', {
  finds: {
    'tightened.tar.zst': { content: zerosTar(2 ** 20), caps: { max_ratio: 100 } },
    'bomb.tar.zst': { content: zerosTar(3 * 2 ** 30), also: ['caps/read-stopped'] },
  },
  spares: {
    'high-but-small.tar.zst': zerosTar(2 ** 20),
    'equal.tar': { content: TWO_FILES, caps: { max_ratio: 1 } },
  },
});
