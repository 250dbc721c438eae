import { type Files, json, under } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';

const MANIFEST = { name: 'demo', version: '1.0.0', license: 'MIT', main: 'index.js' };

export const CJS = 'module.exports = 1;\n';
export const ESM = 'export default 1;\n';

export function npmFiles(fields: object, files: Files): Files {
  return under('package', {
    'index.js': CJS,
    'package.json': json({ ...MANIFEST, ...fields }),
    'README.md': '# Demo\n',
    ...files,
  });
}

export function npmPackage(fields: object = {}, files: Files = {}): Buffer {
  return tgz(npmFiles(fields, files));
}
