import { nupkg } from '../../../../test/samples/nupkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const licensed = (license) => nupkg({ license, licenseUrl: `https://licenses.nuget.org/${encodeURI(license)}` });

testRule('nupkg/license-expression', {
  finds: { 'prose.nupkg': licensed('Apache 2.0'), 'not-free.nupkg': licensed('BUSL-1.1') },
  spares: { 'choice.nupkg': licensed('MIT OR Apache-2.0') },
});

testValues('nupkg/license-expression', 'expressions', {
  build: licensed,
  finds: [
    'mit',
    'MIT or ISC',
    'GPL-2.0',
    'MIT/ISC',
    'LicenseRef-a',
    'Proprietary',
    'Novel-1.0',
    'Novel-1.0 OR mit',
    'MIT WITH Foo',
    '(MIT',
  ],
  spares: ['(MIT)', 'MIT+', 'CC0-1.0', 'WTFPL', 'GPL-2.0-only', 'Apache-2.0 WITH LLVM-exception'],
});

testValues('nupkg/upload-metadata', 'the address of a licence', {
  build: (name) => nupkg({ license: 'MIT OR ISC', licenseUrl: `https://licenses.nuget.org/${name}` }),
  finds: ['MIT', 'MIT+OR+ISC'],
  spares: ['MIT%20OR%20ISC'],
});

testValues('nupkg/upload-file', 'the encoding of a licence file', {
  build: (encoding) =>
    nupkg(
      { license: undefined, licenseUrl: 'https://aka.ms/deprecateLicenseUrl', 'license type="file"': 'LICENSE.txt' },
      { 'LICENSE.txt': Buffer.from('© Demo\r\n\f\t', encoding) },
    ),
  finds: ['utf16le', 'latin1'],
  spares: ['utf8'],
});
