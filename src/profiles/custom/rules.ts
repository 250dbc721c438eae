import { declareRules, error } from '../../model/rule.js';

const REGENERATE = 'Write the checksum list as the last step before packing.';

export const { rules, flag } = declareRules({
  'policy/missing-file': error(
    'schema_error',
    "A file that the profile's `require` or `checksums` names is absent.",
    'Add the file to the package.',
  ),
  'policy/not-allowed': error(
    'unwanted_content',
    "A file matches none of the profile's `allow` patterns.",
    'Leave the file out, or add a pattern to `allow`.',
  ),
  'policy/denied': error(
    'unwanted_content',
    "An entry matches one of the profile's `deny` patterns.",
    'Leave it out of the package.',
  ),
  'policy/schema': error(
    'schema_error',
    "An entry breaks the JSON Schema that the profile's `schemas` gives it.",
    'Correct the field, or the schema.',
  ),
  'policy/checksum-list': error(
    'schema_error',
    'A line of the checksum list is malformed or repeats a file.',
    'Write the list with `sha256sum`.',
  ),
  'policy/checksum-mismatch': error('integrity_error', 'A file does not match its listed SHA-256.', REGENERATE),
  'policy/checksum-coverage': error(
    'integrity_error',
    'A file is not in the checksum list, or a listed file is absent.',
    REGENERATE,
  ),
});
