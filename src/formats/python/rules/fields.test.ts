import { WHEEL_NAME, wheelWith } from '../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('python/field', {
  fileName: WHEEL_NAME,
  finds: {
    'too-new': wheelWith({ 'Metadata-Version': '2.1' }),
    unknown: wheelWith({ Colour: 'red' }),
    twice: wheelWith({ Summary: 'One\nSummary: Two' }),
  },
  spares: { repeatable: wheelWith({ 'Requires-Dist': 'a\nrequires-dist: b' }) },
});

testRule('python/field-value', {
  fileName: WHEEL_NAME,
  finds: { extra: wheelWith({ 'Provides-Extra': 'a b' }) },
  spares: { 'dashed-extra': wheelWith({ 'Provides-Extra': 'a-b' }) },
});

testValues('python/field-value', 'values', {
  build: wheelWith,
  finds: [
    { 'Description-Content-Type': 'text/html' },
    { 'Description-Content-Type': 'text/plain; charset=latin-1' },
    { 'Description-Content-Type': 'text/markdown; variant=Other' },
    { Dynamic: 'Version' },
    { 'Import-Name': 'a-b' },
    { 'License-File': '../LICENSE' },
    { License: 'MIT' },
  ],
  spares: [
    { 'Description-Content-Type': 'text/markdown; charset=UTF-8; variant=GFM' },
    { Dynamic: 'requires-dist' },
    { 'Import-Name': 'a.b; private' },
    { License: 'MIT', 'License-Expression': undefined },
  ],
});
