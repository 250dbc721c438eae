import type { RuleInfo } from '../../../faults/rule-info.js';

export const rpmBadHeader: RuleInfo = {
  id: 'rpm/bad-header',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary:
    "An rpm's header cannot be read: a wrong magic number, an offset out of range, or lists of files that disagree.",
  why: 'rpm refuses the file as damaged.',
  example: 'In the main header, tag 1000 points to byte 65536, outside its 272 bytes of data.',
  fix: 'Build or download the file again.',
};

export const rpmWrongCompressor: RuleInfo = {
  id: 'rpm/wrong-compressor',
  class: 'invalid_archive',
  level: 'error',
  summary: "The payload's compression is not the one that the header names.",
  why: 'rpm picks its decoder by the header, and fails to unpack.',
  example: 'The header names the compressor "xz", but the payload is gzip data.',
  fix: 'Build the package again, and leave its payload as the builder wrote it.',
};

export const rpmDigestMismatch: RuleInfo = {
  id: 'rpm/digest-mismatch',
  class: 'integrity_error',
  level: 'error',
  summary: 'The header, the payload or a file differs from its digest.',
  why: 'rpm refuses the package, or stops partway through the install.',
  example: 'The header does not match its SHA-256 digest.',
  fix: 'Build or download the file again, and do not edit it afterwards.',
};

export const rpmFileList: RuleInfo = {
  id: 'rpm/file-list',
  class: 'integrity_error',
  level: 'error',
  summary: 'The header and the payload do not hold the same files.',
  why: 'rpm stops partway through the install.',
  example: 'usr/bin/demo: The header lists the file, but the payload lacks it.',
  fix: 'Build the package again. A file that is made only after the install must be marked `%ghost`.',
};
