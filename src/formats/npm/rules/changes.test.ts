import type { Files } from '../../../../scripts/fixtures/files.js';
import { CJS, ESM } from '../../../../test/samples/npm.js';
import { npmSince } from '../../../../test/samples/releases.js';
import { testRule } from '../../../../test/support/rules.js';

const A = { 'a.js': CJS };
const BOTH = { 'index.mjs': ESM };
const exporting = (map: unknown, files: Files = A): [object, Files] => [{ exports: map }, files];
const ROOT_ONLY = { '.': './index.js' };

testRule('change/subpath-gone', {
  finds: {
    'require-only': npmSince(
      exporting({ ...ROOT_ONLY, './a': './a.js' }),
      exporting({ ...ROOT_ONLY, './a': { import: './a.js' } }),
    ),
    removed: npmSince(exporting({ ...ROOT_ONLY, './a': './a.js' }), exporting(ROOT_ONLY)),
    'shut-out': npmSince(exporting({ ...ROOT_ONLY, './a': './a.js' }), exporting({ ...ROOT_ONLY, './a': null })),
    pattern: npmSince(exporting({ ...ROOT_ONLY, './lib/*': './*.js' }), exporting(ROOT_ONLY)),
    'the-name': { ...npmSince([{}], exporting({ import: './index.js' })), also: ['npm/import-only'] },
  },
  spares: {
    'now-by-pattern': npmSince(
      exporting({ ...ROOT_ONLY, './a': './a.js' }),
      exporting({ ...ROOT_ONLY, './*': './*.js' }),
    ),
    'spelt-out': npmSince(
      exporting({ ...ROOT_ONLY, './lib/*': './*.js' }),
      exporting({ ...ROOT_ONLY, './lib/a': './a.js' }),
    ),
    'exports-dropped': npmSince(exporting({ ...ROOT_ONLY, './a.js': './a.js' }), [{}, A]),
    'only-for-browsers': npmSince(exporting({ ...ROOT_ONLY, './a': { browser: './a.js' } }), exporting(ROOT_ONLY)),
    'one-cause': {
      ...npmSince(exporting({ ...ROOT_ONLY, './a': './a.js' }), exporting({ ...ROOT_ONLY, './a': './a.js' }, {})),
      also: ['npm/missing-entry-point'],
    },
  },
});

testRule('change/commonjs-to-esm', {
  finds: {
    'by-type': npmSince([{}], [{ type: 'module', exports: { ...ROOT_ONLY, './*': './*' } }, { 'index.js': ESM }]),
    'by-syntax': { ...npmSince([{}], [{}, { 'index.js': ESM }]), also: ['npm/module-format'] },
  },
  spares: {
    dual: npmSince([{}], exporting({ import: './index.mjs', require: './index.js' }, BOTH)),
    'where-node-can': npmSince([{}], exporting({ 'module-sync': './index.mjs', default: './index.js' }, BOTH)),
  },
});

const TYPES = { 'index.d.ts': 'export {};\n' };

testRule('change/types-gone', {
  finds: { all: npmSince([{}, TYPES], [{}]) },
  spares: {
    bundled: npmSince([{}, { ...TYPES, 'a.d.ts': '' }], [{}, TYPES]),
    'from-the-source': npmSince([{}, TYPES], [{ types: 'index.ts' }, { 'index.ts': '' }]),
  },
});

const NEEDS = { dependencies: { 'left-pad': '1' } };
const USES = "require('left-pad');\n";
const dropping = (files: Files, fields: object = {}) => npmSince([NEEDS, files], [fields, files]);

testRule('change/dependency-dropped', {
  finds: {
    'in-a-function': dropping({ 'index.js': `exports.a = () => ${USES}` }),
    'in-a-deep-file': dropping({ 'lib/a.js': "require('left-pad/fast');\n" }),
  },
  spares: {
    unused: dropping({}),
    'now-a-peer': dropping({ 'index.js': USES }, { peerDependencies: NEEDS.dependencies }),
    'in-a-test': dropping({ 'a.test.js': USES }),
    'in-a-comment': dropping({ 'index.js': `${CJS}// ${USES}` }),
    'built-in': npmSince([{ dependencies: { events: '3' } }], [{}, { 'index.js': "require('events');\n" }]),
  },
});

const DEEP = { 'lib/a.js': CJS };

testRule('change/deep-paths-hidden', {
  finds: { script: npmSince([{}, DEEP], exporting('./index.js', DEEP)) },
  spares: {
    'single-file': npmSince([{}], exporting('./index.js', {})),
    'new-file': npmSince([{}], exporting('./index.js', DEEP)),
    listed: npmSince([{}, DEEP], exporting({ ...ROOT_ONLY, './lib/a': './lib/a.js' }, DEEP)),
    'hidden-before': npmSince(exporting('./index.js', DEEP), exporting(ROOT_ONLY, DEEP)),
  },
});
