import type { RuleInfo } from '../../faults/rule-info.js';

export const capsNesting: RuleInfo = {
  id: 'caps/nesting',
  class: 'size_limit_exceeded',
  level: 'warning',
  summary:
    'An archive within an archive was not opened: it lies more than four deep, comes after 10,000 others, is stored sparse, or is a zip above 100 MiB.',
  why: 'Whatever is wrong inside it goes unseen.',
  example: 'demo/charts/db.tgz: The nested archive was not opened. It is stored sparse.',
  fix: 'Check the inner archive on its own, before it is packed.',
};
