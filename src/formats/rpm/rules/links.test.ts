import { rpm } from '../../../../test/samples/rpm.js';
import { testRule } from '../../../../test/support/rules.js';

const linkTo = (link) => ({ 'opt/a': { type: '2', link } });

testRule('rpm/file-below-link', {
  finds: {
    'below.rpm': rpm({ ...linkTo('real'), 'opt/a/b': '' }),
    'real-path-later.rpm': rpm({ ...linkTo('real'), 'opt/a/b': '', 'opt/real/b': '' }),
  },
  spares: {
    'real-path.rpm': rpm({ ...linkTo('real'), 'opt/real/b': '' }),
    'real-path-first.rpm': rpm({ 'opt/0/b': '', ...linkTo('0'), 'opt/a/b': '' }),
    'absolute-path-first.rpm': rpm({ 'opt/0/b': '', ...linkTo('/opt/0'), 'opt/a/b': '' }),
    'ghost.rpm': rpm({ ...linkTo('real'), 'opt/a/log': { flags: 64 } }),
  },
});
