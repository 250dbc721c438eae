import { asJson, CONTENT, skillsOf } from '../../../../test/samples/ctxpkg.js';
import { testRule } from '../../../../test/support/rules.js';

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
