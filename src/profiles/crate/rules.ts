import { declareRules, error, uploadError, warning } from '../../model/rule.js';

const PACKAGE = 'Write the crate with `cargo package`.';
const INCLUDE = 'Check `include` and `exclude` in Cargo.toml; `cargo package --list` shows what is packed.';

export const { rules, flag } = declareRules({
  'crate/outside-root': error('schema_error', 'An entry lies outside `<name>-<version>/`.', PACKAGE),
  'crate/entry-type': error('invalid_archive', 'An entry is a link, or its name is not UTF-8.', PACKAGE),
  'crate/manifest': error(
    'schema_error',
    '`Cargo.toml` is absent or there twice, or has no `[package]` with a valid name and version.',
    'Give the package an ASCII name of up to 64 characters and a SemVer version.',
  ),
  'crate/unresolved-manifest': error(
    'schema_error',
    '`Cargo.toml` still has `[patch]` or `workspace = true`.',
    `${PACKAGE} It resolves both.`,
  ),
  'crate/missing-target': error(
    'schema_error',
    'A library, binary or build script is not packed, or the crate has no target.',
    INCLUDE,
  ),
  'crate/upload-metadata': uploadError(
    'schema_error',
    'The registry refuses the metadata: description, licence, keywords, categories, features or links.',
    'Correct the field in Cargo.toml.',
  ),
  'crate/upload-dependency': uploadError(
    'schema_error',
    'A dependency has the version `*` or none, or is on another registry.',
    'Give it a version that the public registry has.',
  ),
  'crate/no-license-text': warning(
    'schema_error',
    'The crate ships no licence text.',
    'Put the licence file, or a link to it, beside Cargo.toml.',
  ),
  'crate/missing-file': warning('schema_error', 'The `readme` or `license-file` is not packed.', INCLUDE),
  'crate/build-output': warning('unwanted_content', 'The `target/` folder is packed.', INCLUDE),
});
