import { zstd } from '../../../scripts/fixtures/compressors.js';
import {
  ASSETS,
  asJson,
  asZip,
  CONTENT,
  contextManifest,
  listing,
  signed,
  skills,
  WITH_ASSETS,
} from '../../../test/samples/ctxpkg.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('ctxpkg', {
  'valid-json.ctxpkg': asJson(CONTENT),
  'valid-skills.ctxpkg': skills('SKILL.md', zstd('# Skill')),
  'valid-zip-with-assets.ctxpkgz': asZip(WITH_ASSETS, { 'assets/': '', ...ASSETS }),
  'invalid-zip-asset-hash.ctxpkgz': {
    content: asZip(WITH_ASSETS, { 'assets/notes.txt': 'other\n' }),
    also: ['ctxpkg/asset-hash'],
  },
  'invalid-zip-unlisted-entry.ctxpkgz': {
    content: asZip(WITH_ASSETS, { ...ASSETS, 'assets/extra.txt': '' }),
    also: ['ctxpkg/unlisted-entry'],
  },
  'invalid-zip-path-traversal.ctxpkgz': {
    content: asZip(contextManifest(CONTENT, listing({ 'assets/../../a': '' })), { 'assets/../../a': '' }),
    also: ['ctxpkg/unsafe-path'],
  },
});

testSamples('ctxpkg/trusted', {
  'signed.ctxpkgz': asZip(signed(WITH_ASSETS, true)),
});
