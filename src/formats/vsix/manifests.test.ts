import { unzipSync } from 'fflate';
import { zip } from '../../../scripts/fixtures/zip.js';
import { vsix } from '../../../test/samples/vsix.js';
import { testRule } from '../../../test/support/rules.js';

testRule('vsix/missing-manifest', {
  finds: {
    'no-package-json.vsix': vsix({}, { 'package.json': undefined }),
    'no-content-types.vsix': zip({ ...unzipSync(vsix()), '[Content_Types].xml': undefined }),
    'no-xml-manifest.vsix': zip({ ...unzipSync(vsix()), 'extension.vsixmanifest': undefined }),
  },
  spares: {
    'visual-studio.vsix': vsix({}, { 'package.json': undefined }, '1.0', 'Microsoft.VisualStudio.Community'),
  },
});
