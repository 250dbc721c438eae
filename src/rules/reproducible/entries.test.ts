import { paxRecords, tar, tgz } from '../../../scripts/fixtures/tar.js';
import { symlink } from '../../../test/samples/archives.js';
import { ownProfile } from '../../../test/samples/custom.js';
import { filepack, PAYLOAD, SOUND_MANIFEST } from '../../../test/samples/fpk.js';
import { app, appJson, binaryManifest } from '../../../test/samples/nah.js';
import { testRule, testValues } from '../../../test/support/rules.js';

const REPRODUCIBLE = ownProfile('reproducible: true');

testRule('reproducible/order', {
  ...REPRODUCIBLE,
  finds: {
    'unsorted.tar': tar({ b: '', a: '' }),
  },
  spares: {
    'by-folder.tar': tar({ './': '', 'a/': '', 'a/b': '', 'a.txt': '' }),
    'by-whole-name.tar': tar({ 'a/': '', 'a.txt': '', 'a/b': '' }),
  },
});

testRule('reproducible/time', {
  ...REPRODUCIBLE,
  finds: {
    'times.tar': tar({ a: { mtime: 1 }, b: { mtime: 2 }, c: { mtime: 3 } }),
    'pax-time.tar': tar({ a: '', b: { pax: { mtime: '86400.5' } } }),
    'app.nap': { content: app({ 'manifest.nah': { data: binaryManifest(), mtime: 1 } }), profile: 'nap' },
    'generation-2.nap': { content: appJson({}, { z: { mtime: 1 } }), profile: 'nap' },
    'artifact.fpk': {
      content: filepack(SOUND_MANIFEST, { ...PAYLOAD, 'Banana.txt': { data: 'b\n', mtime: 1 } }),
      profile: 'fpk',
    },
  },
  spares: {
    'one-time.tar': tar({ './': { mtime: 9 }, a: { mtime: 5 }, b: { mtime: 5 } }),
  },
});

testRule('reproducible/owner', {
  ...REPRODUCIBLE,
  finds: {
    'user.tar': tar({ a: { uid: 1000 } }),
    'group.tar': tar({ a: { pax: { gid: '7' } } }),
    'names.tar': tar({ g: { type: 'g', data: paxRecords({ uname: 'build', gname: 'staff' }) }, a: '', b: '' }),
  },
  spares: {
    'root-by-number.tar': tar({ a: { pax: { uid: '0' } } }),
  },
});

testRule('reproducible/mode', {
  ...REPRODUCIBLE,
  finds: {
    'file.tar': tar({ a: { mode: 0o664 } }),
    'directory.tar': tar({ 'a/': { mode: 0o700 }, 'a/b': '' }),
    'program.nap': { content: app({ 'bin/other': '', 'manifest.nah': binaryManifest() }), profile: 'nap' },
  },
  spares: {
    'plain-modes.tar': tar({ a: { mode: 0o755 }, b: '', c: { ...symlink('a'), mode: 0o777 } }),
  },
});

testValues('reproducible/owner', 'pax records', {
  ...ownProfile('reproducible: true'),
  build: (pax) => tgz({ './': { uid: 1 }, a: { pax } }),
  finds: [{ gid: '1' }, { uname: 'u' }, { gname: 'g' }],
  spares: [{}],
});

testValues('reproducible/order', 'orders', {
  ...ownProfile('reproducible: true'),
  build: (names) => tgz(Object.fromEntries(names.split(' ').map((name) => [name, '']))),
  finds: ['a/b a-b a/'],
  spares: ['a/ a-b a/b', 'a/ a/b a-b', 'a-b a/ a/b'],
});
