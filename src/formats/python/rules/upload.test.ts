import { metadata, sdist, WHEEL_NAME, wheelWith } from '../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('python/local-version', {
  finds: {
    'demo-1.0.0+abc.tar.gz': sdist({ 'PKG-INFO': metadata({ Version: '1.0.0+abc' }) }, 'demo-1.0.0+abc'),
  },
  spares: {
    'demo-1.0.0.post1.tar.gz': sdist({ 'PKG-INFO': metadata({ Version: '1.0.0.post1' }) }, 'demo-1.0.0.post1'),
  },
});

testRule('python/url-dependency', {
  fileName: WHEEL_NAME,
  finds: {
    url: wheelWith({ 'Requires-Dist': 'a[b] @ https://example.com/a.zip' }),
  },
  spares: {
    marker: wheelWith({ 'Requires-Dist': 'a; extra == "b@c"' }),
  },
});

testRule('python/upload-metadata', {
  fileName: WHEEL_NAME,
  finds: {
    summary: wheelWith({ Summary: 's'.repeat(513) }),
    'url-label': wheelWith({ 'Project-URL': `${'l'.repeat(33)}, https://example.com` }),
    private: wheelWith({ Classifier: 'Private :: Do Not Upload' }),
    licence: wheelWith({ 'License-Expression': 'Mine' }),
  },
  spares: {
    'at-the-limits': wheelWith({ Summary: '😀'.repeat(512), 'Project-URL': `${'l'.repeat(32)}, https://example.com` }),
  },
});

testValues('python/url-dependency', 'requirements', {
  build: (value) => wheelWith({ 'Requires-Dist': value }),
  finds: ['a.b-c@https://a', 'ab  [cd,ef]  @ https://a'],
  spares: ['a >= 1', 'a; extra == "b@c"'],
});

const atLimits = (excess) => [
  { Summary: '😀'.repeat(512 + excess) },
  { 'Project-URL': `${'a'.repeat(32 + excess)} , https://a` },
];

testValues('python/upload-metadata', 'fields', {
  build: (fields) => wheelWith(fields),
  finds: [...atLimits(1), { Classifier: 'private :: a' }, { 'License-Expression': 'MIT or other' }],
  spares: [...atLimits(0), { Classifier: 'Topic :: Private :: a' }, { 'License-Expression': undefined }],
});
