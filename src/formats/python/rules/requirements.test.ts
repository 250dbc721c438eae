import { WHEEL_NAME, wheelWith } from '../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('python/requirement', {
  fileName: WHEEL_NAME,
  finds: { wildcard: wheelWith({ 'Requires-Dist': 'a>=5.1.*' }) },
  spares: { 'equal-wildcard': wheelWith({ 'Requires-Dist': 'a==5.1.*' }) },
});

testValues('python/requirement', 'requirements', {
  build: (value) => wheelWith({ 'Requires-Dist': value }),
  finds: [
    'a>=1+local',
    'a~=1',
    'a 1.0',
    'a>=1<2',
    'a[b',
    '-e .',
    'a; python_version < 3.8',
    'a; os == "x"',
    'a; (extra == "b"',
  ],
  spares: [
    'a',
    'a[b, c] (>=1, <2)',
    'a===odd',
    'a==1+local',
    'a; "x" not in os_name or (extra == \'b\' and python_version<"3")',
  ],
});

testRule('python/requires-python', {
  fileName: WHEEL_NAME,
  finds: { 'no-operator': wheelWith({ 'Requires-Python': '3.9' }) },
  spares: { range: wheelWith({ 'Requires-Python': '>=3.9, !=3.10.*, <4' }) },
});

testRule('python/headers-cut-short', {
  fileName: WHEEL_NAME,
  finds: { 'line-break': wheelWith({ Author: 'A\nand B', 'Requires-Dist': 'a' }) },
  spares: { folded: wheelWith({ Author: 'A\n        and B', 'Requires-Dist': 'a' }) },
});
