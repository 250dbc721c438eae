import { digest } from '../../../../scripts/fixtures/files.js';
import { deb, debWithControl, SCRIPT } from '../../../../test/samples/deb.js';
import { testRule } from '../../../../test/support/rules.js';

const md5 = (data) => digest(data, 'hex', 'md5');
const CONFIG = { 'etc/demo.conf': '' };

testRule('deb/crlf-script', {
  finds: { 'postinst.deb': debWithControl({ postinst: { ...SCRIPT, data: '#!/bin/sh\r\nexit 0\r\n' } }) },
  spares: { 'no-shebang.deb': debWithControl({ postinst: 'exit 0\n' }) },
});

testRule('deb/conffiles', {
  finds: {
    'relative.deb': deb({}, CONFIG, { conffiles: 'etc/demo.conf\n' }),
    'no-newline.deb': deb({}, CONFIG, { conffiles: '/etc/demo.conf' }),
    'folder.deb': deb({}, { 'etc/demo/a.conf': '' }, { conffiles: '/etc/demo\n' }),
    'removed-but-packed.deb': deb({}, CONFIG, { conffiles: 'remove-on-upgrade /etc/demo.conf\n' }),
  },
  spares: {
    'flag.deb': deb({}, CONFIG, { conffiles: '/etc/demo.conf\nremove-on-upgrade /etc/old.conf\n' }),
    'empty.deb': debWithControl({ conffiles: '' }),
  },
});

testRule('deb/listed-file-absent', {
  finds: {
    'conffile.deb': debWithControl({ conffiles: '/etc/demo.conf\n' }),
    'md5sums.deb': debWithControl({ md5sums: `${md5('')}  usr/bin/gone\n` }),
  },
  spares: { 'partial.deb': deb({}, { 'opt/a': '', 'opt/b': '' }, { md5sums: `${md5('')}  ./opt/a\n` }) },
});

const withMd5sums = (md5sums) => deb({}, { 'opt/a': '' }, { md5sums });

testRule('deb/md5sums-syntax', {
  finds: {
    'one-space.deb': withMd5sums(`${md5('')} opt/a\n`),
    'binary-mode.deb': withMd5sums(`${md5('')} *opt/a\n`),
    'empty-line.deb': withMd5sums(`${md5('')}  opt/a\n\n`),
    'no-newline.deb': withMd5sums(`${md5('')}  opt/a`),
  },
  spares: { 'sound.deb': withMd5sums(`${md5('')}  opt/a\n`), 'empty.deb': withMd5sums('') },
});

const LINKED = { 'opt/a': 'a', 'opt/b': { type: '1', link: './opt/a' } };

testRule('deb/md5-mismatch', {
  finds: {
    'changed.deb': debWithControl({ md5sums: `${md5('')}  usr/bin/demo\n` }),
    'hard-link.deb': deb({}, LINKED, { md5sums: `${md5('')}  opt/b\n` }),
  },
  spares: { 'sound-link.deb': deb({}, LINKED, { md5sums: `${md5('a')}  opt/a\n${md5('a').toUpperCase()}  opt/b\n` }) },
});
