import { bytesOf } from '../../../../scripts/fixtures/files.js';
import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { unicodePath } from '../../../../test/samples/archives.js';
import { AS_TAR, AS_TGZ, AS_ZIP } from '../../../../test/samples/x07.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('x07/path-not-utf8', {
  ...AS_TAR,
  finds: {
    'latin1.tar': tar({ a: { name: Buffer.from([0x61, 0xff]) } }),
  },
  spares: {
    'odd-names.tar': tar({ './a': '', 'C:/b': '', 'c／d': '', 'e/': '' }, 0),
  },
});

testRule('x07/path-absolute', {
  ...AS_ZIP,
  finds: {
    'slash.zip': zip({ '/a/../b': '' }),
  },
  spares: {
    'drive.zip': zip({ 'C:/a': '' }),
  },
});

testRule('x07/path-parent', {
  ...AS_ZIP,
  finds: {
    'up.zip': zip({ '../b': '' }),
    'directory.zip': zip({ '../b/': '' }),
    'directory.tar': { content: tar({ '../b/': '' }), ...AS_TAR },
    'other-name.zip': zip({ '../é': { extra: unicodePath(bytesOf('../é'), 'é') } }),
  },
  spares: {
    'dots.zip': zip({ '..a': '' }),
  },
});

testRule('x07/path-backslash', {
  ...AS_ZIP,
  finds: {
    'backslash.zip': zip({ 'c\\d': '' }),
  },
  spares: {
    'fullwidth.zip': zip({ 'c＼d': '' }),
  },
});

testRule('x07/path-empty-segment', {
  ...AS_ZIP,
  finds: {
    'doubled.zip': zip({ 'e//f': '' }),
    'file-with-a-slash.tar': { content: tar({ 'e/': { type: '0' } }), ...AS_TAR },
  },
  spares: {
    'directory.zip': zip({ 'e/': '' }),
  },
});

testRule('x07/path-too-long', {
  ...AS_TGZ,
  finds: {
    'long.tgz': tgz({ [`${'a/'.repeat(2048)}b`]: '' }),
  },
  spares: {
    'longest.tgz': tgz({ [`${'a/'.repeat(2047)}bb`]: '' }),
  },
});

testRule('x07/segment-too-long', {
  ...AS_TGZ,
  finds: {
    'long.tgz': tgz({ ['c'.repeat(256)]: '' }),
  },
  spares: {
    'longest.tgz': tgz({ ['c'.repeat(255)]: '' }),
  },
});

testValues('x07/segment-too-long', 'lengths', {
  ...AS_TGZ,
  build: (count) => tgz({ [`a/${'é'.repeat(127)}${'a'.repeat(count)}`]: '' }),
  finds: [2],
  spares: [1],
});

testValues('x07/path-too-long', 'lengths', {
  ...AS_TGZ,
  caps: { max_path_bytes: 4 },
  build: (path) => tgz({ [path]: '' }),
  finds: ['ééa', '/aaaa'],
  spares: ['éé', 'aaaa/'],
});

testValues('x07/path-parent', 'kinds of entry', {
  build: ([profile, type]) => ({
    profile: `${profile}_extract_safe_v1`,
    content: { tar, zip }[profile]({ [type === '5' ? '../a/' : '../a']: { type, link: 'b' } }),
  }),
  finds: [
    ['tar', '5'],
    ['zip', '5'],
    ['zip', '2'],
  ],
  spares: [
    ['tar', '2'],
    ['tar', '6'],
  ],
});
