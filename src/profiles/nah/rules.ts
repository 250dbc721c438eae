import { declareRules, error, warning } from '../../model/rule.js';

const GENERATE = 'Generate the manifest again with the NAH tools.';

export const { rules, flag, fault } = declareRules({
  'nah/no-manifest': error(
    'schema_error',
    'The package has no manifest.',
    'Add nap.json or manifest.nah to an app, and nak.json or META/nak.toml to a kit.',
  ),
  'nah/manifest': error(
    'schema_error',
    'A manifest field is missing, blank or of the wrong type.',
    'Correct the field.',
  ),
  'nah/binary-manifest': error(
    'schema_error',
    'The binary manifest has a bad header, record, tag order or value.',
    GENERATE,
  ),
  'nah/manifest-crc': error('integrity_error', 'The binary manifest does not match its CRC-32.', GENERATE),
  'nah/manifest-limit': error(
    'size_limit_exceeded',
    'The binary manifest has more than 65,536 bytes, 512 records, 4,096 bytes in a value or 128 repeats of a tag.',
    'Shorten the manifest.',
  ),
  'nah/unsupported-version': error(
    'unsupported_version',
    "The manifest's format version or schema is unknown.",
    'Use format version 1, and the schema nah.nak.pack.v1 in a TOML kit manifest.',
  ),
  'nah/version': error(
    'schema_error',
    'The version is not SemVer 2.0.',
    'Write MAJOR.MINOR.PATCH, without a leading v.',
  ),
  'nah/kit-range': error(
    'schema_error',
    "The kit range is missing, or is not in its generation's syntax.",
    'Write comparators with full versions, such as ">=1.2.0 <2.0.0".',
  ),
  'nah/unsafe-path': error(
    'path_traversal',
    'An id or a path in the manifest can reach outside the package.',
    'Use a relative path without "..", and an id without slashes.',
  ),
  'nah/missing-executable': error(
    'schema_error',
    'The entrypoint or a loader is not a file of the package.',
    'Add the file, or correct the path.',
  ),
  'nah/kit-out-of-range': warning(
    'schema_error',
    "The run holds versions of an app's kit, and none is in the app's range.",
    "Build a kit in range, or widen the app's range.",
  ),
});
