import { joined, packed, patched } from '../../../../scripts/fixtures/files.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { HELLO, HELLO_ZIP, unicodePath } from '../../../../test/samples/archives.js';
import { wheel } from '../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const SIGNING_BLOCK = joined(packed([8, 24], [8, 24]), 'APK Sig Block 42').toString();
const directoryStart = HELLO_ZIP.indexOf('PK\x01\x02');

testRule('zip/local-mismatch', {
  finds: {
    'name.zip': zip({ 'a.txt': { localName: 'b.txt' } }),
    'longer-name.zip': zip({ a: { localName: 'ab' } }),
    'method.zip': patched(HELLO_ZIP, 8, 8),
    'flags.zip': patched(HELLO_ZIP, 6, 1),
    'crc.zip': patched(HELLO_ZIP, 14, 0, 0, 0, 0),
    'compressed-size.zip': patched(HELLO_ZIP, 18, 0),
    'size.zip': patched(HELLO_ZIP, 22, 0),
    'signature.zip': patched(HELLO_ZIP, 3, 5),
    'descriptor-crc.zip': patched(zip(HELLO, { flags: 8 }), 45, 0),
    'descriptor-compressed-size.zip': patched(zip(HELLO, { flags: 8 }), 49, 0),
    'descriptor-size.zip': patched(zip(HELLO, { flags: 8 }), 53, 0),
  },
  spares: {
    'descriptor.zip': zip(HELLO, { flags: 8 }),
    'compression-level-flag.zip': patched(HELLO_ZIP, 6, 2),
  },
});

testRule('zip/overlap', {
  finds: {
    'overlap.zip': patched(patched(HELLO_ZIP, 18, 7), directoryStart + 20, 7),
  },
  spares: {
    'back-to-back.zip': zip({ a: 'a', b: 'b' }),
  },
});

testRule('zip/hidden-data', {
  finds: {
    'gap.zip': zip({ a: { gap: 'hidden' }, b: '' }),
    'zeros.zip': zip({ a: { gap: '\0\0' } }),
    'gap-after-descriptor.zip': zip({ a: { gap: 'hidden', flags: 8 } }),
    'joined.zip': joined(zip({ b: '' }), HELLO_ZIP),
    'before-signing-block.zip': zip({ a: { gap: `x${SIGNING_BLOCK}` } }),
    'false-signing-block.zip': zip({ a: { gap: `x${SIGNING_BLOCK.slice(1)}` } }),
  },
  spares: {
    'launch-script.zip': joined('#!/bin/sh\nexit\n', HELLO_ZIP),
    'android-signed.zip': zip({ 'a.txt': { gap: `\0\0\0${SIGNING_BLOCK}` } }),
  },
});

const named = (to) => unicodePath(Buffer.from('_'), to);

testValues('zip/local-mismatch', 'Unicode path fields', {
  build: ([local, central]) => zip({ _: { localExtra: local && named(local), extra: central && named(central) } }),
  finds: [['b'], ['é', 'è']],
  spares: [['_'], ['é', 'é'], [undefined, 'é']],
});

testValues('zip/bad-name', 'several Unicode path fields', {
  build: (names) => zip({ _: { extra: joined(...names.map(named), unicodePath(Buffer.from('other'), 'stale')) } }),
  finds: [['é', 'è']],
  spares: [['é', 'é'], ['']],
});

const FILLER = joined('PK\x03\x04', packed([6, 0], [4, 0x2210821], [14, 0], [2, 3], [3, 0]));
const NOT_FILLERS = [
  patched(FILLER, 8, 8),
  patched(FILLER, 18, 1),
  patched(FILLER, 26, 1),
  patched(FILLER, 28, 4),
  patched(FILLER, -1, 1),
  joined(FILLER, '\0'),
];

testValues('zip/hidden-data', 'filler before the first entry', {
  build: (hex) => joined(Buffer.from(hex, 'hex'), HELLO_ZIP),
  finds: NOT_FILLERS.map((bytes) => bytes.toString('hex')),
  spares: [joined(FILLER, FILLER).toString('hex')],
});

testValues('zip/hidden-data', 'filler between entries', {
  build: (hex) => zip({ a: { flags: 8, gap: Buffer.from(hex, 'hex') }, b: '' }),
  finds: [patched(FILLER, 0, 0).toString('hex')],
  spares: [FILLER.toString('hex')],
});

testValues('wheel/zip-feature', 'filler', {
  build: (count) => wheel({}, { 'a/': { gap: joined(...Array(count).fill(FILLER)) } }),
  finds: [1],
  spares: [0],
});
