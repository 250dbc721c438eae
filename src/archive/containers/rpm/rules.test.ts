import { xz, zstd } from '../../../../scripts/fixtures/compressors.js';
import { digest, patched } from '../../../../scripts/fixtures/files.js';
import { SCRIPT } from '../../../../test/samples/deb.js';
import { rpm, rpmWithTags } from '../../../../test/samples/rpm.js';
import { testRule } from '../../../../test/support/rules.js';

const SOUND = rpm();
const MAIN_HEADER = SOUND.indexOf(Buffer.from('8eade801', 'hex'), 100);
/** The row of the name: its tag, type, offset and count. */
const NAME_ROW = MAIN_HEADER + 32;
const TWO_FILES = { 'usr/bin/demo': SCRIPT, 'opt/a': 'a' };

testRule('rpm/bad-header', {
  finds: {
    'magic.rpm': patched(SOUND, MAIN_HEADER, 0),
    'offset.rpm': patched(SOUND, NAME_ROW + 8, 0, 1, 0, 0),
    'count.rpm': patched(SOUND, NAME_ROW + 12, 0, 1, 0, 0),
    'overlap.rpm': patched(SOUND, NAME_ROW + 12, 0, 0, 0, 20),
    'type.rpm': patched(SOUND, NAME_ROW + 7, 12),
    'many-tags.rpm': patched(SOUND, MAIN_HEADER + 8, 0, 1),
    'no-folder.rpm': rpmWithTags({ 1116: { int32: [5] } }),
    'few-sizes.rpm': rpm(TWO_FILES, { tags: { 1028: { int32: [1] } } }),
  },
  spares: {
    'no-files.rpm': rpm({}),
    'other-lead.rpm': patched(SOUND, 10, 0x41),
  },
});

testRule('rpm/wrong-compressor', {
  finds: { 'gzip-as-xz.rpm': rpmWithTags({ 1125: 'xz' }) },
  spares: {
    'xz.rpm': rpm(undefined, { tags: { 1125: 'xz' }, compress: xz }),
    'zstd.rpm': rpm(undefined, { tags: { 1125: 'zstd' }, compress: zstd }),
    'plain.rpm': rpm(undefined, { tags: { 1125: undefined }, compress: (same) => same }),
  },
});

testRule('rpm/digest-mismatch', {
  finds: {
    'header.rpm': patched(SOUND, SOUND.indexOf('MIT'), 0x47),
    'payload.rpm': rpmWithTags({ 5092: [digest('other')] }),
    'md5.rpm': rpm(undefined, { signature: { 1004: Buffer.alloc(16) } }),
    'file.rpm': rpmWithTags({ 1035: [digest('other')] }),
  },
  spares: {
    'with-md5.rpm': rpm(undefined, { withMd5: true }),
    'md5-of-files.rpm': rpmWithTags({ 5011: undefined, 1035: [digest(SCRIPT.data, 'hex', 'md5')] }),
  },
});

testRule('rpm/file-list', {
  finds: {
    'absent.rpm': rpm(TWO_FILES, { entries: (entries) => entries.slice(1) }),
    'unlisted.rpm': rpm(undefined, { entries: (entries) => [...entries, { name: './opt/a', data: 'a' }] }),
    'twice.rpm': rpm({ 'opt/a': 'a' }, { entries: (entries) => [...entries, ...entries] }),
    'other-size.rpm': rpmWithTags({ 1028: { int32: [5] } }),
  },
  spares: {
    'ghost.rpm': rpm({ 'var/log/demo.log': { flags: 64 } }),
    'hard-links.rpm': rpm({ 'opt/a': { data: 'same', uid: 9 }, 'opt/b': { data: 'same', uid: 9 } }),
    'inode-zero.rpm': rpm(TWO_FILES, {
      tags: { 1096: { int32: [0, 0] } },
      entries: (entries) => entries.map((entry) => ({ ...entry, name: String(entry.name).slice(1) })),
    }),
  },
});
