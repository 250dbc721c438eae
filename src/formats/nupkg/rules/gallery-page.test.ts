import { joined } from '../../../../scripts/fixtures/files.js';
import { nupkg } from '../../../../test/samples/nupkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

/** A package whose licence is the file `path`. */
function licensedBy(path, files, licenseUrl = 'https://aka.ms/deprecateLicenseUrl') {
  const authors = `Demo</authors><license type="File">${path}</license><authors>`;
  return nupkg({ authors, license: undefined, licenseUrl }, files);
}
const [PNG_START, JPEG_START] = [Buffer.from('89504e47', 'hex'), Buffer.from('ffd8ffe0', 'hex')];

testValues('nupkg/missing-file', 'licence files', {
  build: (path) => licensedBy(path, { 'a.txt': '' }),
  finds: ['b.txt'],
  spares: ['a.txt'],
});

testValues('nupkg/upload-file', 'licence files', {
  build: (path) => licensedBy(path, { [path]: 'a' }),
  finds: ['a.rtf', 'a.txt.rtf'],
  spares: ['a.TXT', 'a.md', 'LICENSE', 'a.b/LICENSE'],
});

testValues('nupkg/upload-file', 'readmes', {
  build: ([readme, size]) => nupkg({ readme }, { [readme]: 'a'.repeat(size) }),
  finds: [
    ['a.md', 0],
    ['a.mdx', 1],
    ['a.md', 2 ** 20 + 1],
  ],
  spares: [
    ['a.MD', 1],
    ['a.md', 2 ** 20],
  ],
});

testValues('nupkg/upload-file', 'icons', {
  build: ([icon, data]) => nupkg({ icon }, { [icon]: data }),
  finds: [
    ['a.gif', PNG_START],
    ['a.png.gif', PNG_START],
    ['a.jpg', Buffer.from('00ffd8ff', 'hex')],
  ],
  spares: [
    ['a.PNG', PNG_START],
    ['a.jpg', JPEG_START],
    ['a.jpeg', JPEG_START],
  ],
});

testValues('nupkg/upload-metadata', 'the address of a licence file', {
  build: (url) => licensedBy('a.txt', { 'a.txt': '' }, url),
  finds: ['https://licenses.nuget.org/MIT'],
  spares: ['https://aka.ms/deprecateLicenseUrl'],
});

testValues('nupkg/upload-metadata', 'lengths', {
  build: (fields) => nupkg(fields),
  finds: [{ description: 'a'.repeat(4001) }, { description: 'a'.repeat(9000) }, { version: `1.0.0-${'a'.repeat(59)}` }],
  spares: [
    { description: ` ${'a'.repeat(4000)} ` },
    { version: `1.0.0-${'a'.repeat(58)}` },
    { description: undefined },
  ],
});

testValues('nupkg/incomplete-metadata', 'absent elements', {
  build: (names) => nupkg(Object.fromEntries(names.map((name) => [name, undefined]))),
  finds: [['authors'], ['license', 'licenseUrl']],
  spares: [['license'], ['icon']],
});

testValues('nupkg/incomplete-metadata', 'symbol packages', {
  build: (fileName) => ({ fileName, content: nupkg({ readme: undefined }) }),
  finds: ['a.snupkg.nupkg'],
  spares: ['a.SNUPKG', 'a.symbols.nupkg'],
});
