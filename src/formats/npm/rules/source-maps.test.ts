import { CJS, npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

const naming = (url) => `${CJS}//# sourceMappingURL=${url}\n`;
const mapped = (map, files) => npmPackage({}, { 'index.js.map': JSON.stringify({ version: 3, ...map }), ...files });

testRule('npm/missing-source-map', {
  finds: {
    'absent.tgz': npmPackage({}, { 'index.js': naming('index.js.map'), 'a.js': ' '.repeat(1000) + naming('a.js.map') }),
  },
  spares: {
    'packed.tgz': npmPackage({}, { 'lib/a.js': naming('../a%20b.map'), 'a b.map': '{}' }),
    'inline.tgz': npmPackage({}, { 'index.js': naming('data:application/json;base64,e30=') }),
  },
});

testRule('npm/source-map-sources', {
  finds: { 'absent.tgz': mapped({ sources: ['src/index.ts'] }) },
  spares: {
    'packed.tgz': mapped({ sourceRoot: 'src', sources: ['index.ts'] }, { 'src/index.ts': '' }),
    'embedded.tgz': mapped({ sources: ['src/index.ts'], mappings: 'A'.repeat(5000), sourcesContent: [''] }),
  },
});
