import {
  asZip,
  CONTENT,
  contextManifest,
  PUBLIC_KEY,
  signed,
  trusting,
  WITH_ASSETS,
} from '../../../../test/samples/ctxpkg.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('ctxpkg/bad-signature', {
  finds: {
    'edited-manifest.ctxpkgz': asZip({ ...signed(WITH_ASSETS, true), description: 'edited' }),
    'other-key.ctxpkgz': asZip({
      ...WITH_ASSETS,
      signature: { ...signed(WITH_ASSETS, false).signature, public_key: 'ab'.repeat(32) },
    }),
  },
  spares: {
    'signed.ctxpkgz': asZip(signed({ ...WITH_ASSETS, weights: [1, -2, 0.5] }, true)),
  },
});

testRule('ctxpkg/assets-unsigned', {
  finds: {
    'content-alone.ctxpkgz': asZip(signed(WITH_ASSETS, false)),
    'trusted.ctxpkgz': { content: asZip(signed(WITH_ASSETS, false)), ...trusting(PUBLIC_KEY) },
  },
  spares: {
    'no-assets.ctxpkgz': asZip(signed(contextManifest(CONTENT), false), {}),
  },
});

testRule('ctxpkg/untrusted', {
  ...trusting(PUBLIC_KEY.toUpperCase()),
  finds: {
    'unsigned.ctxpkgz': asZip(WITH_ASSETS),
    'other-key.ctxpkgz': { content: asZip(signed(WITH_ASSETS, true)), ...trusting('ab'.repeat(32)) },
  },
  spares: {
    'signed.ctxpkgz': asZip(signed(WITH_ASSETS, true)),
  },
});
