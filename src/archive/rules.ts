import { declareRules, error, fixedError, warning } from '../model/rule.js';

const REBUILD = 'Rebuild the archive from its files with a standard tool.';
const TRANSFER = 'Build or download the file again, and check that the step that writes it finishes first.';

export const { rules, flag, fault } = declareRules({
  'archive/unreadable': fixedError(
    'invalid_archive',
    'The file cannot be opened.',
    'Check that it is a regular file that this user may read.',
  ),
  'archive/empty-file': fixedError('invalid_archive', 'The file has no bytes.', TRANSFER),
  'archive/not-an-archive': fixedError(
    'invalid_archive',
    'The file is neither a tar nor a zip archive.',
    'Check the step that made the file, or leave it out with a `!` pattern.',
  ),
  'archive/html-page': fixedError(
    'invalid_archive',
    "A web page was saved under an archive's name.",
    'A download saved an error or login page. Check the URL and credentials, and use `curl --fail`.',
  ),
  'archive/lfs-pointer': fixedError(
    'invalid_archive',
    'The file is a Git LFS pointer, not its content.',
    'Run `git lfs pull`, or set `lfs: true` on actions/checkout.',
  ),
  'archive/truncated': fixedError('invalid_archive', 'The file ends before the archive does.', TRANSFER),
  'archive/metadata-too-large': fixedError(
    'size_limit_exceeded',
    'A name, pax header, sparse map or zip directory is past its fixed limit.',
    'Shorten the names, drop large extended attributes, or split the archive.',
  ),
  'archive/nul-in-name': error(
    'invalid_archive',
    'A name holds a NUL, where some readers cut it.',
    'Rename the entry.',
  ),
  'compression/bad-header': fixedError('invalid_archive', 'The gzip header is malformed.', TRANSFER),
  'compression/corrupt': fixedError('invalid_archive', 'The compressed stream cannot be decoded.', TRANSFER),
  'compression/truncated': fixedError('invalid_archive', 'The compressed stream is cut short.', TRANSFER),
  'compression/bad-checksum': fixedError(
    'invalid_archive',
    "The content does not match the stream's checksum or length.",
    TRANSFER,
  ),
  'compression/trailing-data': error(
    'invalid_archive',
    'Bytes other than zeros follow the compressed stream.',
    'Write the file in one go, and append nothing to it.',
  ),
  'compression/unsupported': fixedError(
    'unsupported_version',
    'The stream needs a decoder feature that packgate lacks.',
    'Compress with default filters and checks.',
  ),
  'compression/window-too-large': fixedError(
    'size_limit_exceeded',
    'The stream needs a decoder window above 64 MiB (xz) or 128 MiB (zstd).',
    'Compress with a standard preset: up to `xz -9`, or `zstd --long=27`.',
  ),
  'tar/bad-header': fixedError('invalid_archive', 'A tar header has a wrong checksum or size field.', TRANSFER),
  'tar/bad-extension': fixedError(
    'invalid_archive',
    'A pax header, long name or sparse map is malformed, repeated or has no entry.',
    REBUILD,
  ),
  'tar/conflicting-headers': error(
    'invalid_archive',
    'The headers of one entry give different names, targets or sizes.',
    REBUILD,
  ),
  'tar/global-override': error(
    'invalid_archive',
    'A global pax header sets a path, target or size, which only some readers apply.',
    REBUILD,
  ),
  'tar/size-on-non-file': fixedError(
    'invalid_archive',
    'A directory, link or device has a size, so readers differ on what follows.',
    REBUILD,
  ),
  'tar/unknown-type': fixedError(
    'invalid_archive',
    'An entry has a type that readers treat differently.',
    'Pack without volume labels, multi-volume or incremental options.',
  ),
  'tar/entry-after-end': error(
    'invalid_archive',
    'A valid header follows the end marker, as old Ant versions write.',
    'Pack once, and do not join archives with `cat`.',
  ),
  'tar/trailing-data': error(
    'invalid_archive',
    "Data follows the tar's last record.",
    'Write the file in one go, and append nothing to it.',
  ),
  'tar/no-end-marker': warning(
    'invalid_archive',
    'The tar stops between entries, without its closing zero blocks.',
    'Close the tar writer before the file or the compressor.',
  ),
  'zip/bad-directory': fixedError(
    'invalid_archive',
    'The central directory is malformed or disagrees with the end record.',
    REBUILD,
  ),
  'zip/ambiguous-end': fixedError('invalid_archive', 'End records describe more than one directory.', REBUILD),
  'zip/multi-disk': fixedError(
    'invalid_archive',
    'The file is one part of a split zip.',
    'Join the parts with `zip -s 0`, or pack without splitting.',
  ),
  'zip/trailing-data': error(
    'invalid_archive',
    'Bytes other than zeros follow the end record.',
    'Append nothing to the file; put text in the zip comment.',
  ),
  'zip/hidden-data': error(
    'invalid_archive',
    'The file holds entries or bytes that the directory does not list.',
    REBUILD,
  ),
  'zip/overlap': fixedError('invalid_archive', 'Entries share bytes, as in a zip bomb.', REBUILD),
  'zip/local-mismatch': fixedError(
    'invalid_archive',
    'A local header or data descriptor disagrees with the directory.',
    REBUILD,
  ),
  'zip/bad-name': error(
    'invalid_archive',
    "An entry's name is not in its declared encoding, or is swapped by a Unicode path field.",
    'Pack with a tool that writes UTF-8 names.',
  ),
  'zip/directory-with-content': error('invalid_archive', 'A directory entry has content.', REBUILD),
  'zip/bad-content': fixedError('invalid_archive', "An entry's data does not decode to its declared size.", TRANSFER),
  'zip/bad-crc': fixedError('invalid_archive', "An entry's content does not match its CRC-32.", TRANSFER),
  'zip/encrypted': fixedError(
    'unsupported_version',
    'An entry is encrypted, so it cannot be checked.',
    'Check the archive before it is encrypted, or pack it without a password.',
  ),
  'zip/unsupported-method': fixedError(
    'unsupported_version',
    'An entry uses a method that packgate cannot open, such as Deflate64 or LZMA.',
    'Pack with deflate: `zip -r`, or `7z a -tzip -mm=Deflate`.',
  ),
});
