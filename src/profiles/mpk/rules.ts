import { declareRules, error, fixedError, warning } from '../../model/rule.js';

const RECOMPILE = 'Pack the whole output of the model compiler.';

export const { rules, flag, fault } = declareRules({
  'mpk/extension': error(
    'invalid_archive',
    'The file name has no extension that the loader accepts.',
    'Rename the file; the extension must be in lower case.',
  ),
  'mpk/empty': error('invalid_archive', 'The archive has no entries.', RECOMPILE),
  'mpk/name-encoding': error(
    'invalid_archive',
    'A name is not UTF-8.',
    'Rename the file, or pack it under a UTF-8 locale.',
  ),
  'mpk/no-binary': error('invalid_archive', 'The pack has no `.elf` or `.so` file.', RECOMPILE),
  'mpk/missing-description': error(
    'schema_error',
    'The pack has no `pipeline_sequence.json` (mpk) or contract file (mpk-v2).',
    `${RECOMPILE} Check also that the profile fits the pack's generation.`,
  ),
  'mpk/no-stage-config': error(
    'schema_error',
    '`pipeline_sequence.json` is the only JSON file.',
    'Add the config file of each stage.',
  ),
  'mpk/file-class': error(
    'schema_error',
    'A file is not `.json`, `.yaml`, `.yml`, `.so` or `.elf`. Under mpk-v2 this is a warning, and `.py` passes.',
    'Leave the file out: it is never extracted.',
  ),
  'mpk/flatten-collision': warning(
    'invalid_archive',
    'Two files are extracted to one place, and the later one wins.',
    'Give them different base names: extraction drops folders.',
  ),
  'mpk/json-total': fixedError(
    'size_limit_exceeded',
    'The JSON files add up to more than 32 MiB.',
    'Move bulk data out of JSON.',
  ),
  'mpk/json-depth': fixedError(
    'schema_error',
    'A JSON file nests deeper than `max_json_depth`.',
    'Flatten the document.',
  ),
  'mpk/sequence': error(
    'schema_error',
    '`pipeline_sequence.json` or one of its stages lacks a field, or has a wrong one.',
    'Give each stage a sequence_id, name, pluginId, configPath, processor and kernel.',
  ),
  'mpk/duplicate-stage': error(
    'schema_error',
    'Two stages have the same name.',
    'Rename one, and update the inputs that refer to it.',
  ),
  'mpk/config-path': error(
    'schema_error',
    "A stage's `configPath` is absolute or has a `..` segment.",
    'Name the config file relative to the pack.',
  ),
  'mpk/kernel': error(
    'schema_error',
    "A stage's kernel is not one that the runtime has.",
    'Use one of the listed kernels.',
  ),
  'mpk/stage-input': error(
    'schema_error',
    "A stage's input is neither `decoder` nor an earlier stage.",
    'Correct the name, or give the producing stage a lower sequence_id.',
  ),
  'mpk/version': error(
    'unsupported_version',
    'The manifest declares a version other than 1.',
    'Set version to 1, or leave it out.',
  ),
  'mpk/version-type': error(
    'schema_error',
    "The manifest's version is neither an integer nor a string.",
    'Write 1 or "1".',
  ),
  'mpk/contract': error('schema_error', 'The contract file has no `plugins` array.', RECOMPILE),
});
