import type { RuleInfo } from '../../../faults/rule-info.js';

export const arBadHeader: RuleInfo = {
  id: 'ar/bad-header',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'A member of a deb, or of another ar archive, has a header that is not valid.',
  why: 'dpkg stops there, and installs nothing.',
  example: 'The ar header at byte 72 has no valid size.',
  fix: 'Build or download the file again. A member of odd size needs one byte of padding.',
};
