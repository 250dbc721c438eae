import { tar } from '../../../../scripts/fixtures/tar.js';
import { sparseTar } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

const withPax = (data) => tar({ x: { type: 'x', data }, a: '' });
const formatOne = (map) =>
  tar({
    holes: {
      data: `${map.padEnd(512, '\0')}abcd`,
      pax: { 'GNU.sparse.major': '1', 'GNU.sparse.minor': '0', 'GNU.sparse.realsize': '9000' },
    },
  });

testRule('tar/bad-extension', {
  finds: {
    'record-length.tar': withPax('99 path=a\n'),
    'record-without-key.tar': withPax('5 =a\n'),
    'record-without-equals.tar': withPax('6 abc\n9 path=a\n'),
    'size.tar': tar({ a: { pax: { size: '1e3' } } }),
    'two-long-names.tar': tar({ L: { type: 'L', data: 'a' }, M: { type: 'L', data: 'b' }, a: '' }),
    'two-long-targets.tar': tar({ K: { type: 'K', data: 'a' }, M: { type: 'K', data: 'b' }, a: '' }),
    'two-pax-headers.tar': tar({ x: { type: 'x', data: '' }, a: { pax: { comment: 'c' } } }),
    'dangling-long-name.tar': tar({ L: { type: 'L', data: 'a' } }),
    'global-in-between.tar': tar({ L: { type: 'L', data: 'a' }, g: { type: 'g', data: '' }, a: '' }),
    'overlapping-map.tar': sparseTar('10,2,11,2'),
    'map-too-short.tar': sparseTar('0,2'),
    'map-past-the-end.tar': sparseTar('8998,4'),
    'no-real-size.tar': tar({ a: { pax: { 'GNU.sparse.map': '0,0' } } }),
    'map-of-words.tar': formatOne('2\n0\n2\n'),
    'map-past-its-entry.tar': tar({
      a: { pax: { 'GNU.sparse.major': '1', 'GNU.sparse.minor': '0', 'GNU.sparse.realsize': '9' } },
    }),
  },
  spares: {
    'padded-records.tar': withPax('9 path=a\n\0\0'),
    'long-names.tar': tar({
      [`${'d/'.repeat(60)}pax`]: '',
      L: { type: 'L', data: `${'e/'.repeat(60)}gnu\0` },
      placeholder: '',
    }),
    'sparse-0.1.tar': { content: sparseTar('0,2,8998,2'), also: ['archive/sparse-entry'] },
    'sparse-1.0.tar': { content: formatOne('2\n0\n2\n8000\n2\n'), also: ['archive/sparse-entry'] },
  },
});
