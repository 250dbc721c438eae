import { json } from '../../../../scripts/fixtures/files.js';
import { vsix } from '../../../../test/samples/vsix.js';
import { testRule } from '../../../../test/support/rules.js';
import { MiB } from '../../../text/units.js';

const NEEDS = (specifier) => ({ 'out/main.js': `require('vscode');\nrequire('${specifier}');\n` });
const LEFT_PAD = {
  'node_modules/left-pad/package.json': json({ exports: { import: './gone.mjs', require: './lib/pad.js' } }),
  'node_modules/left-pad/lib/pad.js': "require('repeat');",
};

testRule('vsix/missing-import', {
  finds: {
    'dependency.vsix': vsix({ dependencies: { 'left-pad': '1' } }, NEEDS('left-pad')),
    'file.vsix': vsix({}, NEEDS('./commands')),
    'dependency-of-dependency.vsix': vsix({}, { ...NEEDS('left-pad'), ...LEFT_PAD }),
  },
  spares: {
    'packed.vsix': vsix({}, { ...NEEDS('left-pad'), ...LEFT_PAD, 'node_modules/repeat/index.js': '' }),
    'bundled.vsix': vsix({ dependencies: { 'left-pad': '1' } }, NEEDS('node:fs')),
    'optional.vsix': vsix({}, { 'out/main.js': "try { require('bufferutil'); } catch {}" }),
    'folder-as-main.vsix': vsix({ main: './lib' }, { 'lib/index.js': '' }),
  },
});

testRule('vsix/unfollowed-imports', {
  finds: { 'large.vsix': () => vsix({}, { 'out/main.js': ' '.repeat(4 * MiB + 1) }) },
  spares: { 'at-the-limit.vsix': () => vsix({}, { 'out/main.js': ' '.repeat(4 * MiB) }) },
});
