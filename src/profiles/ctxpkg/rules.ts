import { declareRules, error, fixedError, warning } from '../../model/rule.js';

const REPACK = 'Pack again after the last edit: `packgate pack` computes the hashes and the asset list.';
const SIGN = 'Sign the package again, after its last change.';

export const { rules, flag, fault } = declareRules({
  'ctxpkg/not-json': fixedError(
    'invalid_archive',
    'The JSON container is not UTF-8 JSON without a byte-order mark.',
    'Export the package again, and do not edit or re-encode it.',
  ),
  'ctxpkg/entry-type': error(
    'invalid_archive',
    'An entry is a link, a special file, encrypted, or neither stored nor deflated.',
    'Pack plain files with deflate.',
  ),
  'ctxpkg/unsafe-path': error(
    'path_traversal',
    'An entry name, asset path or document path is unsafe.',
    'Use a relative path with forward slashes and no ".." segment.',
  ),
  'ctxpkg/missing-part': error(
    'schema_error',
    'The manifest or the content is absent.',
    'Add it: `manifest` and `content` in JSON, `manifest.json` and `content.json` in a zip.',
  ),
  'ctxpkg/version': error(
    'unsupported_version',
    'The schema version, the kind or a document encoding is unknown.',
    'Use schema_version 1 or 2, a known kind, and the encoding zstd+base64.',
  ),
  'ctxpkg/manifest': error('schema_error', 'A manifest field is missing or ill-formed.', 'Correct the field.'),
  'ctxpkg/content': error(
    'schema_error',
    'A member of the content is missing or ill-formed.',
    'Correct the member, and pack again.',
  ),
  'ctxpkg/kind-mismatch': error(
    'schema_error',
    'The kind, the layers and the content do not belong together.',
    'Give `documents` the kind skills, `addon` the kind addon, and `checkpoint` its layer; all need schema_version 2.',
  ),
  'ctxpkg/content-not-compact': error(
    'schema_error',
    '`content.json` has whitespace outside strings.',
    'Write it as compact JSON, with no final newline.',
  ),
  'ctxpkg/content-hash': error(
    'integrity_error',
    'The content hash, the package hash or the byte size is wrong.',
    REPACK,
  ),
  'ctxpkg/asset-path': error(
    'schema_error',
    'An asset is listed twice, lies outside `assets/`, or has an empty or `.` segment.',
    'List each asset once, by its plain path under assets/.',
  ),
  'ctxpkg/asset-hash': error('integrity_error', 'An asset differs from its listed hash or size.', REPACK),
  'ctxpkg/asset-missing': error(
    'integrity_error',
    'A listed asset is absent.',
    'Add the file, or remove it from the list. Only a .ctxpkgz can carry assets.',
  ),
  'ctxpkg/unlisted-entry': error(
    'integrity_error',
    'An entry is not listed in the manifest.',
    'List it as an asset, or leave it out.',
  ),
  'ctxpkg/document-hash': error(
    'integrity_error',
    'A skills document does not decode, or differs from its hash.',
    'Export the skills again.',
  ),
  'ctxpkg/limit': fixedError(
    'size_limit_exceeded',
    '`manifest.json` is above 1 MiB, or the skills documents are above their limits.',
    'Keep to 256 documents of up to 1 MiB each and 8 MiB in all; move bulk data into assets.',
  ),
  'ctxpkg/entry-ratio': error(
    'size_limit_exceeded',
    'An entry above 1 MiB inflates more than `max_ratio` times.',
    'Store the entry uncompressed, or raise `max_ratio`.',
  ),
  'ctxpkg/bad-signature': error('integrity_error', 'A signature does not verify.', SIGN),
  'ctxpkg/assets-unsigned': warning(
    'integrity_error',
    'The signature does not cover the assets. With `trusted-keys` this is an error.',
    'Sign with a tool that also writes `manifest_value`.',
  ),
  'ctxpkg/untrusted': error(
    'integrity_error',
    '`trusted-keys` is set, and none of them signed the package.',
    'Sign with a trusted key, or add the key to `trusted-keys`.',
  ),
});
