import { paxRecords, tar } from '../../../../scripts/fixtures/tar.js';
import { HELLO, symlink } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

const withGlobal = (records) => tar({ g: { type: 'g', data: paxRecords(records) }, ...HELLO });

testRule('tar/conflicting-headers', {
  finds: {
    'pax-path.tar': tar({ shown: { pax: { path: 'hidden' } } }),
    'pax-target.tar': tar({ a: { ...symlink('shown'), pax: { linkpath: 'hidden' } } }),
    'pax-and-long-name.tar': tar({ L: { type: 'L', data: 'long' }, a: { pax: { path: 'a' } } }),
    'pax-size.tar': tar({ a: { size: 0, data: 'body', pax: { size: '4' } } }),
  },
  spares: {
    'same-size.tar': tar({ a: { data: 'body', pax: { size: '4' } } }),
    'slash.tar': tar({ 'd/': { pax: { path: 'd' } }, 'd/a': '' }),
    'placeholder.tar': tar({ 'caf?': { pax: { path: 'café' } } }),
  },
});

testRule('tar/global-override', {
  finds: {
    'path.tar': withGlobal({ path: 'b' }),
    'linkpath.tar': withGlobal({ linkpath: 'b' }),
    'size.tar': withGlobal({ size: '0' }),
    'sparse.tar': withGlobal({ 'GNU.sparse.name': 'b' }),
  },
  spares: {
    'git-archive.tar': withGlobal({ comment: 'abc123', uid: '7' }),
  },
});
