import { deflateSync } from 'fflate';
import { bytesOf, joined } from '../../../../scripts/fixtures/files.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { HELLO } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('zip/bad-content', {
  finds: {
    'longer-than-declared.zip': zip({ a: { data: 'x'.repeat(99), size: 98, method: 8 } }),
    'shorter-than-declared.zip': zip({ a: { data: 'x'.repeat(99), size: 100, method: 8 } }),
    'stream-ends-early.zip': zip({ a: { data: 'x', method: 8, stored: joined(deflateSync(bytesOf('x')), 'hidden') } }),
    'not-deflate.zip': zip({ a: { data: 'x', method: 8, stored: Buffer.from([7]) } }),
  },
  spares: {
    'method-without-stream.zip': zip({ a: { method: 8, stored: Buffer.alloc(0) } }),
  },
});

testRule('zip/bad-crc', {
  finds: {
    'bad-crc.zip': zip(HELLO, { crc: 1 }),
    'empty-entry.zip': zip({ a: '' }, { crc: 1 }),
  },
  spares: {
    'deflated.zip': zip(HELLO, { method: 8 }),
  },
});
