import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { asJson, asZip, CONTENT, contextManifest, listing, skills } from '../../../../test/samples/ctxpkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('ctxpkg/unsafe-path', {
  finds: {
    'entry.ctxpkgz': asZip(contextManifest(CONTENT), { 'a\\b': '' }),
    'asset.ctxpkg': asJson(CONTENT, listing({ 'assets/../../a': '' })),
    'document.ctxpkg': skills('..a/b', zstd('# Skill')),
    'document-with-colon.ctxpkg': skills('a:b', zstd('# Skill')),
  },
  spares: {
    'dots.ctxpkg': skills('a../b', zstd('# Skill')),
  },
});

testValues('ctxpkg/unsafe-path', 'document paths', {
  build: (path) => skills(path, zstd('# Skill')),
  finds: ['', '/a', 'a//b', 'a/./b', 'a/..b', 'a:b', 'a\\b', 'a\tb', `${'é'.repeat(256)}a`],
  spares: ['a/.b', 'a/b..', 'é'.repeat(256), 1],
});
