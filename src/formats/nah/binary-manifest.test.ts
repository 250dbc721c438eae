import { bytesOf, joined, packed, patched } from '../../../scripts/fixtures/files.js';
import { app, binaryApp, binaryManifest, elf, kit } from '../../../test/samples/nah.js';
import { testRule, testValues } from '../../../test/support/rules.js';

const record = (tag, value) => joined(packed([2, tag], [2, value.length]), value);
const withTail = (...records) => binaryApp(binaryManifest({}, joined(...records)));

testRule('nah/binary-manifest', {
  finds: {
    'repeated-tag.nap': withTail(record(20, 'a')),
    'descending.nap': withTail(record(14, 'a')),
    'cut-record.nap': withTail(packed([2, 60], [2, 9])),
    'after-the-end.nap': withTail(record(0, ''), record(60, '')),
    'nul.nap': withTail(record(60, 'a\0')),
    'short.nap': binaryApp(bytesOf('NAHM')),
    'magic.nap': binaryApp(patched(binaryManifest(), 0, 0)),
    'embedded-magic.nap': app({}, elf(patched(binaryManifest(), 0, 0))),
    'size.nap': binaryApp(joined(binaryManifest(), '\0')),
    'schema-tag.nap': binaryApp(binaryManifest({ 1: '\x01' })),
    'environment.nap': withTail(record(30, '=a')),
    'export.nap': withTail(record(42, 'a')),
  },
  spares: {
    'every-kind.nap': binaryApp(
      binaryManifest({ 1: '\x01\0', 30: 'A=b=c', 42: 'a:share/a:text', 99: '\0' }, packed([4, 0])),
    ),
  },
});

testRule('nah/manifest-crc', {
  finds: {
    'edited.nap': binaryApp(patched(binaryManifest(), -1, 0x71)),
  },
  spares: {
    'intact.nap': binaryApp(binaryManifest()),
  },
});

testRule('nah/manifest-limit', {
  finds: {
    'long-value.nap': withTail(record(60, 'x'.repeat(4097))),
    'repeats.nap': withTail(...Array(129).fill(record(21, 'a'))),
    'records.nap': withTail(...Array.from({ length: 508 }, (_, index) => record(100 + index, ''))),
    'size.nap': withTail(...Array(17).fill(record(21, 'x'.repeat(4096)))),
  },
  spares: {
    'at-the-limits.nap': withTail(...Array(128).fill(record(21, 'a')), record(60, 'x'.repeat(4096))),
  },
});

testRule('nah/unsupported-version', {
  finds: {
    'schema.nak': kit('1.2.0', '1', 'nah.nak.pack.v9'),
    'format.nap': binaryApp(patched(binaryManifest(), 4, 2)),
    'schema-tag.nap': binaryApp(binaryManifest({ 1: '\x02\0' })),
  },
  spares: {
    'known.nak': kit('1.2.0', '1', 'nah.nak.pack.v1'),
  },
});

const withRecords = (records) =>
  binaryApp(binaryManifest({}, joined(...records.map(([tag, value = '']) => record(tag, value)))));
const times = (count, item) => Array(count).fill(item);

testValues('nah/binary-manifest', 'records', {
  build: withRecords,
  finds: [
    [[19]],
    times(2, [60]),
    [[0, 'a']],
    [[0], [0]],
    [[21, 'a\0']],
    [[61, Buffer.from([255])]],
    [
      [30, 'A=1'],
      [30, '=1'],
    ],
    [[30, 'A']],
    [[42, 'a']],
    [[42, ':a']],
  ],
  spares: [[[0]], times(2, [21]), times(2, [99, '\0']), [[30, 'A=']], [[42, 'a:bin/app:type']]],
});

testValues('nah/binary-manifest', 'the length of tag 1', {
  build: (length) => binaryApp(binaryManifest({ 1: packed([length, 1]) })),
  finds: [1, 3],
  spares: [2],
});

testValues('nah/binary-manifest', 'bytes after the last record', {
  build: (hex) => binaryApp(binaryManifest({}, Buffer.from(hex, 'hex'))),
  finds: ['63', '63000200ff'],
  spares: ['63000000'],
});

testValues('nah/manifest-limit', 'counts and sizes', {
  build: ([tags, repeats, size]) =>
    withRecords(Array.from({ length: tags }, (_, index) => times(repeats, [100 + index, 'a'.repeat(size)])).flat()),
  finds: [
    [508, 1, 0],
    [1, 129, 0],
    [1, 1, 4097],
    [16, 1, 4096],
  ],
  spares: [
    [507, 1, 0],
    [1, 128, 0],
    [15, 1, 4096],
  ],
});

testValues('nah/manifest', 'tags', {
  build: (tags) => binaryApp(binaryManifest(tags)),
  finds: [{ 10: ' ' }, { 11: undefined }, { 20: '' }],
  spares: [{ 12: undefined }],
});
