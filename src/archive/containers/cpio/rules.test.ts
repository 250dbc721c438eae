import { joined, patched } from '../../../../scripts/fixtures/files.js';
import { gzip } from '../../../../scripts/fixtures/tar.js';
import { rpm } from '../../../../test/samples/rpm.js';
import { testRule } from '../../../../test/support/rules.js';

const withPayload = (change) => rpm(undefined, { compress: (payload) => gzip(change(payload)) });

testRule('cpio/bad-header', {
  finds: {
    'old-form.rpm': withPayload((payload) => patched(payload, 5, 0x37)),
    'no-number.rpm': withPayload((payload) => patched(payload, 60, 0x7a)),
    'long-name.rpm': withPayload((payload) => patched(payload, 94, 0x66)),
    'unknown-file.rpm': rpm(undefined, { entries: () => [{ name: 7, data: '' }] }),
  },
  spares: {
    'stripped.rpm': rpm(
      {
        'opt/a': { data: 'same', uid: 9 },
        'opt/b': { data: 'same', uid: 9 },
        'opt/c': { type: '2', link: 'a' },
        'opt/d': 'odd',
      },
      { entries: (entries) => entries.map((entry, index) => ({ ...entry, name: index })) },
    ),
  },
});

testRule('archive/truncated', {
  finds: { 'no-trailer.rpm': withPayload((payload) => payload.subarray(0, 144)) },
  spares: { 'padded.rpm': withPayload((payload) => joined(payload, Buffer.alloc(512))) },
});
