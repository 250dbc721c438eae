import { declareRules, error, warning } from '../../model/rule.js';

const RELATIVE = 'Use a relative path with single forward slashes and no ".." segment.';
const WRITE_LOCK = 'Run `x07 arch check --write-lock`, and commit the result.';

export const { rules, flag } = declareRules({
  'x07/path-not-utf8': error(
    'invalid_archive',
    'A path is not UTF-8 (code 101).',
    'Rename the file, or pack it under a UTF-8 locale.',
  ),
  'x07/path-absolute': error('path_traversal', 'A path starts with `/` (code 102).', RELATIVE),
  'x07/path-parent': error('path_traversal', 'A path has a `..` segment (code 103).', RELATIVE),
  'x07/path-backslash': error('path_traversal', 'A path holds a backslash (code 104).', RELATIVE),
  'x07/path-too-long': error(
    'size_limit_exceeded',
    'A path is longer than `max_path_bytes` (code 105).',
    'Shorten the path.',
  ),
  'x07/segment-too-long': error(
    'size_limit_exceeded',
    'A segment of a path is longer than the profile allows (code 106).',
    'Shorten the name.',
  ),
  'x07/path-empty-segment': error('path_traversal', 'A path is empty or has an empty segment (code 107).', RELATIVE),
  'x07/skipped-link': warning(
    'path_traversal',
    'A tar holds a link, which x07 never lists or extracts.',
    'Pack the file itself (`tar -h --hard-dereference`).',
  ),
  'x07/skipped-special': warning(
    'invalid_archive',
    'A tar holds a device or FIFO, which x07 never lists or extracts.',
    'Leave it out of the archive.',
  ),
  'x07/symlink': error(
    'path_traversal',
    'A zip holds a symbolic link (code 6).',
    'Pack the file itself: run `zip` without `-y`.',
  ),
  'x07/duplicate-name': error('invalid_archive', 'A zip repeats a name byte for byte (code 5).', 'Add each file once.'),
  'x07/name-bytes': error(
    'size_limit_exceeded',
    "A zip's names add up to more than 81,920,000 bytes (code 2).",
    'Shorten the names, or split the archive.',
  ),
  'x07/unsupported-feature': error(
    'invalid_archive',
    'The archive needs zip64, a method besides stored and deflate, or tar headers that the profile turns off (code 1).',
    'Pack without that feature.',
  ),
  'x07/gzip-members': error(
    'invalid_archive',
    'A second gzip member or padding follows the first member (code 33).',
    'Compress the tar once with `gzip`, straight to a file.',
  ),
  'x07/inflate-limit': error(
    'size_limit_exceeded',
    'The inflated tar stream is larger than the profile allows (code 22).',
    'Split the archive.',
  ),
  'x07/stale-lock': error(
    'integrity_error',
    "The archive index or a profile differs from the repository's x07 lock.",
    WRITE_LOCK,
  ),
  'x07/missing-lock': warning('integrity_error', 'The repository has an archive index, but no x07 lock.', WRITE_LOCK),
});
