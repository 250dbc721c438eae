import { unzipSync } from 'fflate';
import { zip } from '../../../scripts/fixtures/zip.js';
import { vsix } from '../../../test/samples/vsix.js';
import { testRule, testValues } from '../../../test/support/rules.js';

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

const installingInto = (...ids) =>
  `<PackageManifest><Installation>${ids.map((id) => `<InstallationTarget Id="${id}"/>`).join('')}</Installation></PackageManifest>`;

testValues('vsix/missing-manifest', 'extensions without a package.json', {
  build: (xml) => zip({ 'extension.vsixmanifest': xml, '[Content_Types].xml': '<Types/>' }),
  finds: ['<PackageManifest/>', '<', installingInto(), installingInto('Other', 'Microsoft.VisualStudio.Code')],
  spares: ['<Vsix/>', installingInto('Microsoft.VisualStudio.Pro')],
});
