import { tar } from '../../../scripts/fixtures/tar.js';
import { TWO_FILES } from '../../../test/samples/archives.js';
import { testRule, testValues } from '../../../test/support/rules.js';

const EARLIER = { base: 'base', beside: { 'base/app-1.0.0.tar': tar({ small: '12' }) }, fileName: 'app-1.1.0.tar' };

testRule('caps/growth', {
  ...EARLIER,
  finds: {
    percent: { content: TWO_FILES, caps: { max_growth: '10%' } },
    bytes: { content: TWO_FILES, caps: { max_growth: 1023 } },
  },
  spares: {
    'equal-percent': { content: TWO_FILES, caps: { max_growth: '50%' } },
    'equal-bytes': { content: TWO_FILES, caps: { max_growth: 1024 } },
  },
});

testValues('caps/growth', 'a growth of 1,024 bytes from 2,048', {
  base: 'base',
  fileName: 'a.tar',
  beside: { 'base/a.tar': tar({ a: 'a' }) },
  build: (cap) => ({ caps: { max_growth: cap }, content: tar({ a: '', b: '', c: '', d: '' }) }),
  finds: ['1023', '49.9%'],
  spares: ['1024', '50%'],
});

// No registry has a plain archive, so none is asked.
testRule('caps/growth-unchecked', {
  base: 'published',
  finds: { 'capped.tar': { content: TWO_FILES, caps: { max_growth: '10%' } } },
  spares: {
    'uncapped.tar': TWO_FILES,
    new: { ...EARLIER, content: TWO_FILES, fileName: 'other.tar', caps: { max_growth: 0 } },
  },
});
