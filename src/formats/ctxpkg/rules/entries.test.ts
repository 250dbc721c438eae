import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { symlink } from '../../../../test/samples/archives.js';
import { asZip, CONTENT, contextManifest, listing } from '../../../../test/samples/ctxpkg.js';
import { testRule } from '../../../../test/support/rules.js';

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
