import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { json, packed, patched } from '../../../../scripts/fixtures/files.js';
import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { extraField, HELLO, HELLO_ZIP, hardlink, symlink, zip64 } from '../../../../test/samples/archives.js';
import { AS_TAR, AS_TGZ, AS_ZIP, OWN_PROFILE, repository } from '../../../../test/samples/x07.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('x07/skipped-link', {
  ...AS_TAR,
  finds: {
    'symlink.tar': tar({ '../a': symlink('/etc') }),
  },
  spares: {
    'directory.tar': tar({ 'a/': '' }),
  },
});

testRule('x07/skipped-special', {
  ...AS_TAR,
  finds: {
    'fifo.tar': tar({ b: { type: '6' } }),
  },
  spares: {
    'contiguous.tar': tar({ b: { type: '7' } }),
  },
});

testRule('x07/symlink', {
  ...AS_ZIP,
  finds: {
    'symlink.zip': zip({ a: symlink('b') }),
  },
  spares: {
    'program.zip': zip({ a: { mode: 0o755 } }),
  },
});

testRule('x07/unsupported-feature', {
  ...AS_ZIP,
  finds: {
    'method.zip': zip({ a: { data: 'a', method: 93, stored: zstd('a') } }),
    'encrypted.zip': { content: zip(HELLO, { flags: 1 }), also: ['zip/encrypted'] },
    'zip64.zip': zip64(HELLO_ZIP),
  },
  spares: {
    'descriptor.zip': zip(HELLO, { method: 8, flags: 8 }),
  },
});

/** A repository whose profile turns one tar feature off. */
function turningOff(option) {
  const { profile, beside } = repository();
  return {
    profile,
    beside: {
      ...beside,
      'arch/archive/profiles/small.archive.json': json({ ...OWN_PROFILE, format_opts: { [option]: false } }),
    },
  };
}
const WITH_HEADER = { pax: { a: { pax: { comment: 'a' } } }, gnu: { long: { type: 'L', data: 'a' }, a: '' } };

testValues('x07/unsupported-feature', 'options and headers', {
  build: ([option, header]) => ({ ...turningOff(option), content: tgz(WITH_HEADER[header]) }),
  finds: [
    ['tar_allow_pax', 'pax'],
    ['tar_allow_gnu_longname', 'gnu'],
  ],
  spares: [
    ['tar_allow_pax', 'gnu'],
    ['tar_allow_gnu_longname', 'pax'],
  ],
});

testValues('x07/skipped-special', 'tar types', {
  ...AS_TGZ,
  build: (type) => tgz({ a: { type } }),
  finds: ['3', '4'],
  spares: ['2'],
});

testValues('x07/skipped-link', 'profiles', {
  build: (profile) => ({
    profile: `${profile}_extract_safe_v1`,
    content: { tar, zip }[profile]({ a: '', b: hardlink('a'), c: symlink('a') }),
  }),
  finds: ['tar'],
  spares: ['zip'],
});

testValues('x07/unsupported-feature', 'sizes in a zip64 field', {
  ...AS_ZIP,
  build: (size) => {
    const bytes = zip({ a: { extra: extraField(1, packed([8, 0])) } });
    return patched(bytes, bytes.indexOf('PK\x01\x02') + 24, ...packed([4, size]));
  },
  finds: [2 ** 32 - 1],
  spares: [0],
});

testValues('caps/entries', 'what x07 counts', {
  caps: { max_entries: 1 },
  build: ([profile, names]) => ({
    profile: `${profile}_extract_safe_v1`,
    content: { tar, zip }[profile](Object.fromEntries(names.map((name) => [name, '']))),
  }),
  finds: [
    ['tar', ['a', 'b']],
    ['zip', ['a/', 'b']],
  ],
  spares: [['tar', ['a/', 'b/', 'c']]],
});
