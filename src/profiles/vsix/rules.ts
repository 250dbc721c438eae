import { declareRules, error, uploadError, warning } from '../../model/rule.js';

const PACKAGE = 'Write the extension with `vsce package`.';

export const { rules, flag } = declareRules({
  'vsix/missing-manifest': error(
    'schema_error',
    '`extension.vsixmanifest`, `[Content_Types].xml` or `extension/package.json` is absent.',
    PACKAGE,
  ),
  'vsix/identity-mismatch': error(
    'schema_error',
    'The id, version or publisher differs between the two manifests.',
    PACKAGE,
  ),
  'vsix/manifest': error(
    'schema_error',
    'The name, publisher, version or `engines.vscode` is missing or not valid, the icon is an SVG, or `vscode` is a dependency.',
    'Correct the field in package.json.',
  ),
  'vsix/missing-file': error(
    'schema_error',
    'The `main` or `browser` file, the icon or an asset is not packed.',
    'Build before packaging, and check .vscodeignore; `vsce ls` shows what is packed.',
  ),
  'vsix/dotenv': error('unwanted_content', 'A `.env` file is packed, which vsce refuses.', 'Add it to .vscodeignore.'),
  'vsix/prerelease-version': uploadError(
    'schema_error',
    'The version has a pre-release part, which the Marketplace refuses.',
    'Use MAJOR.MINOR.PATCH, and publish with `--pre-release`.',
  ),
  'vsix/incomplete-metadata': warning(
    'schema_error',
    'The extension has no licence, readme or `repository`.',
    'Add it: the Marketplace page shows all three.',
  ),
  'vsix/many-files': warning(
    'size_limit_exceeded',
    'The extension has more than 5,000 files or 100 JavaScript files, and loads slowly.',
    'Bundle the extension.',
  ),
});
