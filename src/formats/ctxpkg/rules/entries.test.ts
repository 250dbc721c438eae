import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { symlink } from '../../../../test/samples/archives.js';
import { asJson, asZip, CONTENT, contextManifest, listing, WITH_ASSETS } from '../../../../test/samples/ctxpkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const withAsset = (data, member = {}) =>
  asZip(contextManifest(CONTENT, listing({ 'assets/a': data })), { 'assets/a': { data, ...member } });

testRule('ctxpkg/entry-type', {
  finds: {
    'link.ctxpkgz': withAsset('content.json', symlink('content.json')),
    'method.ctxpkgz': withAsset('a', { method: 93, stored: zstd('a') }),
  },
  spares: {
    'stored.ctxpkgz': withAsset('a', { method: 0 }),
  },
});

testRule('ctxpkg/entry-ratio', {
  finds: {
    'zeros.ctxpkgz': withAsset(Buffer.alloc(2 ** 20 + 1)),
  },
  spares: {
    'small.ctxpkgz': withAsset(Buffer.alloc(2 ** 20)),
  },
});

testRule('ctxpkg/extension', {
  finds: { 'zip.ctxpkg': asZip(WITH_ASSETS), 'json.ctxpkgz': asJson(CONTENT) },
  spares: {
    'zip.CTXPKGZ': asZip(WITH_ASSETS),
    'json.lctxpkg': asJson(CONTENT),
    'other.zip': { content: asZip(WITH_ASSETS), profile: 'ctxpkg' },
  },
});

testValues('archive/case-collision', 'the assets of a ctxpkg', {
  profile: 'ctxpkg',
  build: (name) => asZip(WITH_ASSETS, { 'assets/a': '', [name]: '' }),
  finds: ['assets/A'],
  spares: ['assets/b'],
});
