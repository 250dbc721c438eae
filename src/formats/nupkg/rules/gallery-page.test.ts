import { joined } from '../../../../scripts/fixtures/files.js';
import { nupkg } from '../../../../test/samples/nupkg.js';
import { testRule } from '../../../../test/support/rules.js';

const withIcon = (data) => nupkg({ icon: 'icon.png' }, { 'icon.png': data });
const PNG = Buffer.from('89504e47', 'hex');
const withLicenseFile = (name) =>
  nupkg(
    {
      license: undefined,
      licenseUrl: 'https://aka.ms/deprecateLicenseUrl',
      authors: `Demo</authors><license type="file">${name}</license><authors>`,
    },
    { [name]: 'terms' },
  );

testRule('nupkg/missing-file', {
  finds: {
    'icon.nupkg': nupkg({ icon: 'Icon.png' }, { 'icon.png': PNG }),
  },
  spares: {
    'symbols.snupkg': nupkg({ icon: 'icon.png', license: undefined, licenseUrl: undefined }),
  },
});

testRule('nupkg/upload-file', {
  finds: {
    'gif.nupkg': withIcon('GIF89a'),
    'large-icon.nupkg': withIcon({ data: joined(PNG, Buffer.alloc(2 ** 20)), method: 8 }),
    'empty-readme.nupkg': nupkg({}, { 'docs/read%2Bme.md': '' }),
    'licence.nupkg': withLicenseFile('terms.rtf'),
  },
  spares: {
    'png.nupkg': withIcon(PNG),
    'licence-text.nupkg': withLicenseFile('LICENSE'),
  },
});

testRule('nupkg/upload-metadata', {
  finds: {
    'no-licence-url.nupkg': nupkg({ licenseUrl: undefined }),
    'description.nupkg': nupkg({ description: 'd'.repeat(4001) }),
  },
  spares: {
    'longest-description.nupkg': nupkg({ description: 'd'.repeat(4000) }),
  },
});

testRule('nupkg/incomplete-metadata', {
  finds: {
    'no-readme.nupkg': nupkg({ readme: undefined }),
    'no-authors.nupkg': nupkg({ authors: undefined }),
  },
  spares: {
    'no-icon.nupkg': nupkg(),
  },
});

testRule('nupkg/deprecated-url', {
  finds: {
    'licence.nupkg': nupkg({ license: undefined }),
    'icon.nupkg': nupkg({ iconUrl: 'https://example.com/a.png' }),
  },
  spares: {
    'both.nupkg': nupkg({ icon: 'icon.png', iconUrl: 'https://example.com/a.png' }, { 'icon.png': PNG }),
  },
});
