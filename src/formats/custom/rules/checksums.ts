import { SHA256 } from '../../../package/facts.js';
import { relativeTo } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { CustomPackage } from '../model.js';

export const policyChecksumList: Rule<CustomPackage> = {
  id: 'policy/checksum-list',
  class: 'schema_error',
  level: 'error',
  summary: 'A line of the checksum list is malformed or repeats a file.',
  why: '`sha256sum -c` passes over such a line, or fails on it.',
  example: 'SHA256SUMS:2: The line is not a SHA-256, two spaces and a path.',
  fix: 'Write the list with `sha256sum`.',
  check({ checksums }, report): void {
    for (const details of checksums?.malformedLines ?? [])
      report('The line is not a SHA-256, two spaces and a path.', details);
    for (const { path, problem, details } of checksums?.rows ?? []) {
      if (problem === 'self') report('The list names itself, which no hash can satisfy.', details);
      if (problem === 'repeat') report(msg`${quote(path)} is listed twice.`, details);
    }
  },
};

export const policyChecksumMismatch: Rule<CustomPackage> = {
  id: 'policy/checksum-mismatch',
  class: 'integrity_error',
  level: 'error',
  summary: 'A file does not match its listed SHA-256.',
  why: 'The file was changed after the list was written.',
  example:
    'SHA256SUMS:1: "a" has SHA-256 3e23e8160039594a33894f6564e1b1348bbd7a0088d42c4acb73eeaed59c009d; the list says ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb.',
  fix: 'Write the checksum list as the last step before packing.',
  check({ checksums }, report, { tree }): void {
    for (const { path, hash, file, problem, details } of checksums?.rows ?? []) {
      const actual = file && !problem ? tree.fact(SHA256, file) : undefined;
      if (actual && actual !== hash) report(msg`${quote(path)} has SHA-256 ${actual}; the list says ${hash}.`, details);
    }
  },
};

export const policyChecksumCoverage: Rule<CustomPackage> = {
  id: 'policy/checksum-coverage',
  class: 'integrity_error',
  level: 'error',
  summary: 'A file is not in the checksum list, or a listed file is absent.',
  why: 'Files were added or removed after the list was written.',
  example: 'unlisted: The file is not listed in "SHA256SUMS".',
  fix: 'Write the checksum list as the last step before packing.',
  check({ checksums }, report, { root }): void {
    if (!checksums) return;
    const { entry: list, rows, tree } = checksums;
    for (const { path, file, details } of rows)
      if (!file) report(msg`${quote(path)} is listed, but not in the archive${tree.caseNote(path)}.`, details);

    const listed = new Set([list, tree.fileBehind(list), ...rows.map(({ file }) => file)]);
    for (const file of tree.files.values()) {
      // A symbolic link has no content of its own.
      if (file.type !== 'symlink' && !listed.has(file))
        report(msg`The file is not listed in ${quote(relativeTo(root, list.path))}.`, { entry: file.path });
    }
  },
};
