import { asJson, CONTENT, skillsOf } from '../../../../test/samples/ctxpkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const NODE = '{"id":"a","type":"fact","content":"a"}';

testRule('ctxpkg/manifest', {
  finds: {
    'day.ctxpkg': asJson(CONTENT, { created_at: '2026-02-30T00:00:00Z' }),
    'field.ctxpkg': asJson(CONTENT, { description: undefined }),
    'no-layers.ctxpkg': asJson(CONTENT, { schema_version: 1 }),
    'layer-twice.ctxpkg': asJson(CONTENT, { layers: ['graph', 'graph'] }),
  },
  spares: {
    'leap-day.ctxpkg': asJson(CONTENT, { updated_at: '2028-02-29T00:00:00Z' }),
  },
});

testRule('ctxpkg/content', {
  finds: {
    'member.ctxpkg': asJson('{"context_graph":[]}'),
    'node-twice.ctxpkg': asJson(`{"context_graph":{"format":"ctxpkg-graph-v2","nodes":[${NODE},${NODE}],"edges":[]}}`),
    'document-twice.ctxpkg': skillsOf(2, '', () => 'a'),
  },
  spares: {
    'empty.ctxpkg': asJson('{}'),
  },
});

testRule('ctxpkg/kind-mismatch', {
  finds: {
    'no-addon.ctxpkg': asJson(CONTENT, { kind: 'addon' }),
    'no-checkpoint.ctxpkg': asJson(CONTENT, { layers: ['checkpoint'] }),
    'kind-in-version-1.ctxpkg': asJson(CONTENT, { schema_version: 1, layers: ['graph'], kind: 'grammar' }),
  },
  spares: {
    'grammar.ctxpkg': asJson(CONTENT, { kind: 'grammar' }),
  },
});

testValues('ctxpkg/manifest', 'fields', {
  build: (fields) => asJson(CONTENT, fields),
  finds: [
    { updated_at: '2026-04-31T00:00:00Z' },
    { created_at: '2026-11-31T00:00:00Z' },
    { created_at: '2026-02-29T00:00:00Z' },
    { schema_version: 1 },
    { layers: ['graph', 'graph'] },
  ],
  spares: [
    { updated_at: '2024-02-29T00:00:00Z' },
    { created_at: '2026-12-31T00:00:00Z' },
    { schema_version: 1, layers: ['graph'] },
  ],
});

testValues('ctxpkg/kind-mismatch', 'members and fields', {
  build: ([content, fields]) => asJson(JSON.stringify(content), fields),
  finds: [
    [{ documents: {} }, {}],
    [{ addon: {} }, { kind: 'grammar' }],
    [{}, { kind: 'skills' }],
    [{ checkpoint: {} }, {}],
    [{}, { layers: ['checkpoint'] }],
    [{ checkpoint: {} }, { layers: ['checkpoint'], kind: 'grammar' }],
    [{ checkpoint: {} }, { layers: ['checkpoint'], schema_version: 1 }],
    [{}, { kind: 'grammar', schema_version: 1 }],
  ],
  spares: [
    [{ documents: null }, {}],
    [{ addon: {} }, { kind: 'addon' }],
    [{ checkpoint: {} }, { layers: ['checkpoint'] }],
    [{}, { kind: 'context', schema_version: 1 }],
    [{}, { kind: 'unknown', schema_version: 1 }],
  ],
});
