import { zstd } from '../../../../../scripts/fixtures/compressors.js';
import { joined } from '../../../../../scripts/fixtures/files.js';
import { zip64 } from '../../../../../test/samples/archives.js';
import { WHEEL_NAME, wheel } from '../../../../../test/samples/python.js';
import { testRule } from '../../../../../test/support/rules.js';

testRule('wheel/zip-feature', {
  fileName: WHEEL_NAME,
  finds: {
    descriptors: wheel({}, {}, { flags: 8 }),
    'entry-comments': wheel({}, {}, { comment: 'a' }),
    method: wheel({}, { 'demo/__init__.py': { data: 'x = 1\n', method: 93, stored: zstd('x = 1\n') } }),
    prefix: joined('#!/bin/sh\n', wheel()),
    padding: joined(wheel(), Buffer.alloc(4)),
  },
  spares: {
    zip64: zip64(wheel()),
  },
});
