import { type Files, json, under } from '../../scripts/fixtures/files.js';
import { zip } from '../../scripts/fixtures/zip.js';

const EXTENSION = {
  name: 'demo',
  publisher: 'demo',
  version: '1.0.0',
  engines: { vscode: '^1.90.0' },
  main: './out/main',
  repository: 'https://example.com/demo',
};

export function vsix(
  fields: object = {},
  files: Files = {},
  version: string = '1.0.0',
  target: string = 'Microsoft.VisualStudio.Code',
): Buffer {
  const xml = `<PackageManifest><Metadata><Identity Id="demo" Version="${version}" Publisher="demo"/></Metadata><Installation><InstallationTarget Id="${target}"/></Installation><Assets><Asset Path="extension/readme.md"/></Assets></PackageManifest>`;
  return zip({
    'extension.vsixmanifest': xml,
    '[Content_Types].xml': '<Types/>',
    ...under('extension', {
      'package.json': json({ ...EXTENSION, ...fields }),
      'out/main.js': '',
      'readme.md': '',
      'LICENSE.txt': '',
      ...files,
    }),
  });
}
