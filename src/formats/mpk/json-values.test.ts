import { modelPack } from '../../../test/samples/mpk.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('mpk/json-value', {
  finds: { 'huge-number.mpk': modelPack({ 'a.json': '[1e999]' }) },
  spares: { 'large-number.mpk': modelPack({ 'a.json': '[1e308]' }) },
});

testValues('mpk/json-value', 'strings and numbers', {
  build: (text) => modelPack({ 'a.json': text }),
  finds: ['"\\ud800"', '{"a":\n"\\uDC00\\uD800"}', '{"\\udbff ": 1}', '-1.8E+308', '9'.repeat(309)],
  spares: ['"\\ud83d\\ude00"', '"\\\\ud800"', '"1e999"', '1e-999', '9'.repeat(308)],
});
