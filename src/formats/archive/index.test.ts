import { tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('samples', {
  'site-2.4.0.zip': zip(
    { 'index.html': '<!doctype html>\n<title>Site</title>\n', 'style.css': 'body { margin: 0 }\n' },
    { method: 8 },
  ),
  'demo-1.0.0.tgz': {
    content: npmPackage(
      { main: 'dist/index.js' },
      { 'index.js': undefined, 'src/index.ts': 'export {};\n', '.DS_Store': '' },
    ),
    also: ['npm/missing-entry-point', 'hygiene/litter'],
  },
  'plugin.tar.gz': {
    content: tgz({ 'plugin.json': '{}\n', '../../.bashrc': 'echo hello\n' }),
    also: ['path/parent-segment'],
  },
});
