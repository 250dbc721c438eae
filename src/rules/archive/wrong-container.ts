import type { Rule } from '../rule.js';

export const archiveWrongContainer: Rule = {
  id: 'archive/wrong-container',
  class: 'invalid_archive',
  level: 'error',
  summary: "The container is not one that the profile's format allows.",
  why: "The format's own tools open only the container that they expect.",
  example: 'By its content the file is a tar.gz; the profile allows tar.',
  fix: 'Pack with the container and compression that the format asks for.',
  checkEntries({ archive, allowedContainers }, report): void {
    const { container } = archive.envelope;
    if (!container || allowedContainers.includes(container)) return;
    const allowed = allowedContainers.filter((name) => name !== 'file');
    report(`By its content the file is a ${container}; the profile allows ${allowed.join(' or ')}.`);
  },
};
