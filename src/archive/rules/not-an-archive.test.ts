import { gzip, tar } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { HELLO_TGZ, HELLO_ZIP } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

testRule('archive/empty-file', {
  finds: {
    'empty.tgz': '',
    'empty-inside.tgz': gzip(''),
  },
  spares: {
    'no-entries.tar': { content: tar({}), also: ['archive/no-files'] },
  },
});

testRule('archive/not-an-archive', {
  finds: {
    'text.tar': 'These are not the bytes of an archive.\n',
    'gzipped-text.tar.gz': gzip('plain text\n'),
    'gzipped-long-text.tar.gz': gzip('plain text\n'.repeat(99)),
    'gzipped-twice.tar.gz': gzip(HELLO_TGZ),
    'gzipped-zip.tar.gz': gzip(HELLO_ZIP),
    '7z.zip': Buffer.from('377abcaf271c', 'hex'),
    'rar.zip': 'Rar!\x1a\x07',
    'ar.tar': '!<arch>\n',
    'rpm.tar': Buffer.from('edabeedb', 'hex'),
    'pdf.zip': '%PDF-1.7',
    'elf.tar': '\x7fELF',
    'json.zip': ' {"message": "Not Found"}',
    'xml.zip': '<?xml version="1.0"?><Error/>',
    'utf16.zip': Buffer.from('\ufeffredirected', 'utf16le'),
    'unknown.zip': Buffer.from([1, 2, 3]),
  },
  spares: {
    'first-name-like-gzip.tar': tar({ BZh91AY: '' }),
  },
});

testRule('archive/html-page', {
  finds: {
    'error-page.zip': '<!DOCTYPE html>\n<html><title>404</title></html>\n',
    'after-a-bom.zip': '\ufeff\n<h1>Forbidden</h1>',
  },
  spares: {
    'holds-a-page.zip': zip({ 'index.html': '<!DOCTYPE html>' }),
  },
});

testRule('archive/lfs-pointer', {
  finds: {
    'lfs.tar.gz': `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 4096\n`,
    'no-size.tar.gz': 'version https://git-lfs.github.com/spec/v1\n',
  },
  spares: {
    'holds-a-pointer.tar': tar({ model: 'version https://git-lfs.github.com/spec/v1\n' }),
  },
});
