import { zstdRun } from '../../../scripts/fixtures/compressors.js';
import { digest, json } from '../../../scripts/fixtures/files.js';
import { asJson, asZip, CONTENT, contextManifest, skills, skillsOf } from '../../../test/samples/ctxpkg.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('ctxpkg/not-json', {
  finds: {
    'bom.ctxpkg': `\ufeff${asJson(CONTENT)}`,
    'cut.ctxpkg': asJson(CONTENT).slice(0, -3),
    'list.ctxpkg': '[]',
  },
  spares: {
    'leading-space.ctxpkg': `\n${asJson(CONTENT)}`,
  },
});

testRule('ctxpkg/missing-part', {
  finds: {
    'no-content.ctxpkgz': asZip(contextManifest(CONTENT), { 'content.json': undefined }),
    'no-manifest.ctxpkg': `{"content":${CONTENT}}`,
  },
  spares: {
    'both.ctxpkgz': asZip(contextManifest(CONTENT), {}),
  },
});

testRule('ctxpkg/version', {
  finds: {
    'version-3.ctxpkg': asJson(CONTENT, { schema_version: 3 }),
    'kind.ctxpkg': asJson(CONTENT, { kind: 'plugin' }),
    'encoding.ctxpkg': asJson(
      JSON.stringify({ documents: { files: [{ path: 'a', sha256: digest(''), encoding: 'gzip', body: '' }] } }),
      { kind: 'skills' },
    ),
  },
  spares: {
    'version-1.ctxpkg': asJson(CONTENT, { schema_version: 1, layers: ['graph'] }),
  },
});

testRule('ctxpkg/limit', {
  finds: {
    'skill-bomb.ctxpkg': skills('SKILL.md', zstdRun(2 ** 26)),
    'manifest.ctxpkgz': {
      content: asZip(contextManifest(CONTENT, { description: 'd'.repeat(2 ** 20) }), {}),
      caps: { max_ratio: 1e6 },
    },
    'documents.ctxpkg': skillsOf(257, ''),
    'documents-in-all.ctxpkg': skillsOf(9, Buffer.alloc(2 ** 20)),
  },
  spares: {
    'most-documents.ctxpkg': skillsOf(256, ''),
    'most-bytes.ctxpkg': skillsOf(8, Buffer.alloc(2 ** 20)),
  },
});

testValues('ctxpkg/version', 'fields', {
  build: (fields) => asJson(CONTENT, fields),
  finds: [{ schema_version: 0 }, { kind: 'other' }],
  spares: [
    { schema_version: 1 },
    { schema_version: '3' },
    { kind: 1 },
    ...['context', 'skills', 'addon', 'grammar'].map((kind) => ({ kind })),
  ],
});

testValues('ctxpkg/limit', 'the number and size of documents', {
  build: ([count, size]) => skillsOf(count, Buffer.alloc(size)),
  finds: [
    [257, 0],
    [1, 2 ** 20 + 1],
    [12, 2 ** 20],
  ],
  spares: [
    [256, 0],
    [8, 2 ** 20],
  ],
});

testValues('ctxpkg/missing-part', 'documents', {
  build: (value) => json(value),
  finds: [{ manifest: {} }, { content: {} }],
  spares: [[]],
});
