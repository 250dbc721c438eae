import { gunzipSync } from 'node:zlib';
import { joined } from '../../../../scripts/fixtures/files.js';
import { gzip, paxRecords, tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { HELLO, symlink } from '../../../../test/samples/archives.js';
import { appJson } from '../../../../test/samples/nah.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('tar/size-on-non-file', {
  finds: {
    'directory.tar': tar({ 'd/': 'body' }),
    'symlink.tar': tar({ a: { ...symlink('b'), data: 'body' } }),
  },
  spares: {
    'directory-typed-as-file.tar': tar({ 'd/': { type: '0' }, 'd/a': '' }),
  },
});

testRule('tar/unknown-type', {
  finds: {
    'contiguous-directory.tar': tar({ 'd/': { type: '7' }, a: '' }),
    'continued-from-another-volume.tar': tar({ rest: { type: 'M' } }),
  },
  spares: {
    'old-and-contiguous.tar': tar({ old: { type: '\0' }, contiguous: { type: '7' } }),
  },
});

testRule('tar/gnu-only', {
  finds: {
    'label.tar': tar({ backup: { type: 'V' }, ...HELLO }),
    'incremental.tar': tar({ 'a/': { type: 'D', data: 'Yb\0\0' }, 'c/': { type: 'D', data: '\0' }, 'a/b': 'b' }),
    'label.nap': { content: gzip(joined(tar({ backup: { type: 'V' } }, 0), gunzipSync(appJson()))) },
  },
  spares: {
    'pax-label.tar': tar({ global: { type: 'g', data: paxRecords({ 'GNU.volume.label': 'backup' }) }, ...HELLO }),
  },
});

testValues('tar/unknown-type', 'volume labels', {
  build: (files) => tgz(files),
  finds: [
    { a: '', second: { type: 'V' } },
    { full: { type: 'V', data: 'a' } },
    ...['/a', 'c:/a', 'a/../../b'].map((name) => ({ [name]: { type: 'V' } })),
  ],
  spares: [{ 'A: 1/2 ... of 2026': { type: 'V' } }],
});
