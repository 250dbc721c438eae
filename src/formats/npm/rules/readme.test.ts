import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const FILES = { 'style.css': '', 'lib/a.js': '', 'icons/a.svg': '' };
const documenting = (text, exports) =>
  npmPackage({ main: undefined, exports }, { ...FILES, 'README.md': `# Demo\n\n${text}\n` });

testRule('npm/readme-import', {
  finds: {
    'hidden.tgz': documenting("import 'demo/style.css';\nimport 'demo/style.css';", './index.js'),
    'absent.tgz': documenting("const b = require('demo/lib/b');"),
    'absent-behind-pattern.tgz': documenting("import b from 'demo/b'", { './*': './lib/*.js' }),
  },
  spares: { 'exported.tgz': documenting("import 'demo/style.css';", { './style.css': { style: './style.css' } }) },
});

testValues('npm/readme-import', 'lines', {
  build: (text) => documenting(text),
  finds: ['@import "demo/theme.css";'],
  spares: [
    ...[
      'lib/a',
      'icons',
      'icons/',
      'style.css?inline',
      '<name>',
      'icons/ICON',
      'path/to/a',
      'yourIcon',
      'icons/IconName',
      '...',
    ].map((path) => `import 'demo/${path}';`),
    "import 'demo-other/a';",
    "- import 'demo/old-path';",
    "import 'demo/v1'; // before",
    'Take it from `demo/b`.',
  ],
});
