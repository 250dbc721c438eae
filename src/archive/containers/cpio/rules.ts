import type { RuleInfo } from '../../../faults/rule-info.js';

export const cpioBadHeader: RuleInfo = {
  id: 'cpio/bad-header',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: "An entry of an rpm's payload has a header that is not valid.",
  why: 'rpm stops there, and the install fails.',
  example: 'The cpio header at byte 0 of the payload has no valid magic number.',
  fix: 'Build the package again, with a payload in the "newc" form of cpio.',
};
