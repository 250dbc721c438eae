import { debWithControl } from '../../../../test/samples/deb.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const withTriggers = (triggers) => debWithControl({ triggers });

testRule('deb/triggers', {
  finds: {
    'two-names.deb': withTriggers('activate-noawait ldconfig man-db\n'),
    'no-newline.deb': withTriggers('activate-noawait ldconfig'),
    'crlf.deb': withTriggers('activate-noawait ldconfig\r\n'),
    'bom.deb': withTriggers('\ufeffactivate-noawait ldconfig\n'),
    'folder.deb': withTriggers('interest /usr/share/demo/\n'),
  },
  spares: {
    'sound.deb': withTriggers('# From dh_makeshlibs\nactivate-noawait ldconfig\n\n interest\t/usr/share/demo \n'),
    'empty.deb': withTriggers(''),
  },
});

testValues('deb/triggers', 'lines', {
  build: (line) => withTriggers(`${line}\n`),
  finds: [
    'Interest a',
    'activate',
    'interest a # why',
    'activate é',
    'interest a_b',
    'interest usr/a',
    'interest /usr//a',
    'interest //a',
    'interest /',
    '\r',
    `#${'a'.repeat(254)}`,
  ],
  spares: ['interest-await A.b+c-d', 'interest /a', 'activate a_b', 'activate /usr/a/', '# a\r', `#${'a'.repeat(253)}`],
});
