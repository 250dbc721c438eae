import {
  ASSETS,
  asJson,
  asZip,
  CONTENT,
  contextManifest,
  listing,
  WITH_ASSETS,
} from '../../../../test/samples/ctxpkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const [LISTED] = listing(ASSETS).assets;

testRule('ctxpkg/asset-path', {
  finds: {
    'outside.ctxpkg': asJson(CONTENT, listing({ 'outside.txt': '' })),
    'dot-segment.ctxpkg': asJson(CONTENT, listing({ 'assets/./a': '' })),
    'twice.ctxpkgz': asZip(contextManifest(CONTENT, { assets: [LISTED, LISTED] })),
  },
  spares: {
    'in-a-folder.ctxpkgz': asZip(contextManifest(CONTENT, listing({ 'assets/a/b': '' })), {
      'assets/a/': '',
      'assets/a/b': '',
    }),
  },
});

testRule('ctxpkg/asset-missing', {
  finds: {
    'in-json.ctxpkg': asJson(CONTENT, listing(ASSETS)),
  },
  spares: {
    'packed.ctxpkgz': asZip(WITH_ASSETS),
  },
});

testRule('ctxpkg/asset-hash', {
  finds: {
    'edited.ctxpkgz': asZip(WITH_ASSETS, { 'assets/notes.txt': 'other\n' }),
    'resized.ctxpkgz': asZip(WITH_ASSETS, { 'assets/notes.txt': '' }),
  },
  spares: {
    'intact.ctxpkgz': asZip(WITH_ASSETS),
  },
});

testRule('ctxpkg/unlisted-entry', {
  finds: {
    'file.ctxpkgz': asZip(WITH_ASSETS, { ...ASSETS, 'extra.txt': '' }),
    'directory.ctxpkgz': asZip(WITH_ASSETS, { ...ASSETS, 'assets/empty/': '' }),
  },
  spares: {
    'assets-folder.ctxpkgz': asZip(contextManifest(CONTENT), { 'assets/': '' }),
  },
});

testValues('ctxpkg/asset-path', 'paths', {
  build: (path) => asJson(CONTENT, listing({ [path]: '' })),
  finds: ['a/assets/b', 'assets/', 'assets//a', 'assets/./a', 'assets/a/.'],
  spares: ['assets/.a/b.', '../a'],
});

testValues('ctxpkg/unlisted-entry', 'entries', {
  fileName: 'demo.ctxpkgz',
  build: (path) => asZip(contextManifest(CONTENT, listing({ 'assets/a/b': '' })), { [path]: '' }),
  finds: ['other/', 'assets/b/', 'assets/a/b/', 'assets/a'],
  spares: ['assets/', 'assets/a/', '../a'],
});

testValues('ctxpkg/asset-hash', 'what is listed', {
  fileName: 'demo.ctxpkgz',
  build: (fields) => asZip(contextManifest(CONTENT, { assets: [{ ...listing(ASSETS).assets[0], ...fields }] })),
  finds: [{ byte_size: 1 }],
  spares: [{ byte_size: '1' }, { sha256: 1 }, { path: 1 }],
});
