import type { RuleInfo } from '../../faults/rule-info.js';

export const archiveMetadataTooLarge: RuleInfo = {
  id: 'archive/metadata-too-large',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'fixed',
  summary: 'A name, pax header, sparse map or zip directory is past its fixed limit.',
  why: 'Readers hold such records in memory, and many refuse or cut long ones.',
  example: 'A pax header is larger than 1 MiB.',
  fix: 'Shorten the names, drop large extended attributes, or split the archive.',
};
