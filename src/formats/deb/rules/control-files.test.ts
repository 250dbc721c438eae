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

const LINKED = { 'opt/a': 'a', 'opt/b': { type: '1', link: './opt/a' } };

testRule('deb/md5-mismatch', {
  finds: {
    'changed.deb': debWithControl({ md5sums: `${md5('')}  usr/bin/demo\n` }),
    'hard-link.deb': deb({}, LINKED, { md5sums: `${md5('')}  opt/b\n` }),
  },
  spares: { 'sound-link.deb': deb({}, LINKED, { md5sums: `${md5('a')}  opt/a\n${md5('a').toUpperCase()}  opt/b\n` }) },
});
