import { tar } from '../../../scripts/fixtures/tar.js';
import { TWO_FILES } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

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
