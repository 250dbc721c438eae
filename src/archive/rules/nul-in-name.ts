import type { RuleInfo } from '../../faults/rule-info.js';

export const archiveNulInName: RuleInfo = {
  id: 'archive/nul-in-name',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A name holds a NUL, where some readers cut it.',
  why: 'A reader written in C stops at the NUL, and so writes another file than the one that was checked.',
  example: 'a.txt\\u0000.exe: The name or link target holds a NUL byte.',
  fix: 'Rename the entry.',
};
