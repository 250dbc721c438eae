import { declareRules, note, warning } from '../model/rule.js';

export const { rules, flag } = declareRules({
  'config/unused-ignore': note(
    'schema_error',
    'An `ignore` matched no finding.',
    'Remove it from the config, or correct its rule or pattern.',
  ),
  'config/expired-ignore': note(
    'schema_error',
    'An `ignore` is past its `until` date, and no longer applies.',
    'Fix the finding and remove the ignore, or set a new date.',
  ),
  'config/unmatched-paths': warning(
    'schema_error',
    'A pattern for artifacts matched no file, while others did.',
    'Check that the build wrote the file, or correct the pattern.',
  ),
});
