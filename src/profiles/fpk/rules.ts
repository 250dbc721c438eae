import { declareRules, error, warning } from '../../model/rule.js';

const REPACK = 'Write the artifact with `packgate pack` or `filepacks pack`.';

export const { rules, flag } = declareRules({
  'fpk/layout': error(
    'invalid_archive',
    'An entry is not a regular file, lies outside `payload/`, or comes before `manifest.json`.',
    REPACK,
  ),
  'fpk/unsafe-path': error(
    'path_traversal',
    'A path is absolute, or has a backslash, a control character, or an empty, `.` or `..` segment.',
    'Rename the file, and pack again.',
  ),
  'fpk/manifest': error(
    'schema_error',
    'The manifest is absent, a field is missing or ill-formed, or a path is listed twice.',
    REPACK,
  ),
  'fpk/version': error(
    'unsupported_version',
    '`format_version` is not 1, or the artifact is a typed one.',
    'Pack it as a plain artifact of format version 1.',
  ),
  'fpk/totals': error('integrity_error', '`file_count` or `total_bytes` disagrees with `files`.', REPACK),
  'fpk/payload-digest': error(
    'integrity_error',
    '`payload_digest` disagrees with `files`.',
    `${REPACK} The digest sorts paths by en-US collation.`,
  ),
  'fpk/file-hash': error('integrity_error', 'A payload file differs from its listed hash or size.', REPACK),
  'fpk/file-coverage': error('integrity_error', 'A listed file is absent, or a payload file is not listed.', REPACK),
  'fpk/manifest-form': warning(
    'not_reproducible',
    'The manifest is not two-space JSON with a final newline, or `files` is not sorted.',
    REPACK,
  ),
  'fpk/unknown-field': warning(
    'schema_error',
    'The manifest has a field that the published schema forbids.',
    'Remove the field.',
  ),
});
