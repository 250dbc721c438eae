import type { Files } from '../../scripts/fixtures/files.js';
import { zip } from '../../scripts/fixtures/zip.js';

const NUSPEC = {
  id: 'Demo.Lib',
  version: '1.0.0',
  description: 'A demo',
  authors: 'Demo',
  readme: 'docs\\read+me.md',
  license: 'MIT',
  licenseUrl: 'https://licenses.nuget.org/MIT',
};

export function nupkg(fields: Record<string, string | undefined> = {}, files: Files = {}): Buffer {
  const elements = Object.entries({ ...NUSPEC, ...fields }).flatMap(([name, text]) =>
    text === undefined ? [] : [`    <${name}>${text}</${name.split(' ')[0]}>\n`],
  );
  const nuspec = `\ufeff<?xml version="1.0"?>\n<package xmlns="http://schemas.microsoft.com/packaging/2013/05/nuspec.xsd">\n  <metadata>\n${elements.join('')}  </metadata>\n</package>\n`;
  return zip({ 'Demo.Lib.nuspec': nuspec, 'docs/read%2Bme.md': '# Demo', 'lib/net8.0/_._': '', ...files });
}
