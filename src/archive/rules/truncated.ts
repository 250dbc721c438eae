import type { RuleInfo } from '../../faults/rule-info.js';

export const archiveTruncated: RuleInfo = {
  id: 'archive/truncated',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The file ends before the archive does.',
  why: 'Unpacking stops partway, and the files after the cut are lost.',
  example: "a.txt: The tar is cut short after 3 B of this entry's 6 B.",
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};
