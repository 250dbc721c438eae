import { ar } from '../../../scripts/fixtures/ar.js';
import { LZMA_OF_TAR, xz } from '../../../scripts/fixtures/compressors.js';
import { patched } from '../../../scripts/fixtures/files.js';
import { tar } from '../../../scripts/fixtures/tar.js';
import { deb, debMembers, debWithControl, SCRIPT, withFolders } from '../../../test/samples/deb.js';
import { testRule } from '../../../test/support/rules.js';

const { 'debian-binary': version, 'control.tar.gz': control, 'data.tar.gz': data } = debMembers();
const withData = (name, content) => ar({ ...debMembers(), 'data.tar.gz': undefined, [name]: content });
const DATA_TAR = tar(withFolders({ 'usr/bin/demo': SCRIPT }));

testRule('deb/bad-layout', {
  finds: {
    'order.deb': ar({ 'debian-binary': version, 'data.tar.gz': data, 'control.tar.gz': control }),
    'version-last.deb': ar({ 'control.tar.gz': control, 'data.tar.gz': data, 'debian-binary': version }),
    'control-folder.deb': debWithControl({ 'scripts/a': '' }),
    'no-data.deb': withData('_other', ''),
    'unknown-codec.deb': withData('data.tar.lz4', data),
    'gzip-as-xz.deb': withData('data.tar.xz', data),
    'gzip-as-tar.deb': withData('data.tar', data),
  },
  spares: {
    'xz.deb': withData('data.tar.xz', xz(DATA_TAR)),
    'plain.deb': withData('data.tar', DATA_TAR),
    'other-members.deb': ar({
      'debian-binary': version,
      _first: '',
      'control.tar.gz': control,
      'data.tar.gz': data,
      later: '',
    }),
  },
});

testRule('deb/format-version', {
  finds: {
    'three.deb': ar({ ...debMembers(), 'debian-binary': '3.0\n' }),
    'crlf.deb': ar({ ...debMembers(), 'debian-binary': '2.0\r\n' }),
  },
  spares: { 'minor.deb': ar({ ...debMembers(), 'debian-binary': '2.1\nmore\n' }) },
});

testRule('compression/truncated', {
  finds: { 'member.deb': withData('data.tar.xz', xz(DATA_TAR).subarray(0, -8)) },
  spares: { 'no-files.deb': deb({}, {}) },
});

testRule('compression/corrupt', {
  finds: { 'lzma.deb': withData('data.tar.lzma', patched(LZMA_OF_TAR, 13, 1)) },
  spares: { 'sound-lzma.deb': withData('data.tar.lzma', LZMA_OF_TAR) },
});
