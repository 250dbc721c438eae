import { archiveExtensionOf } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { plural } from '../../../text/units.js';
import { EXTENSIONS } from '../extensions.js';

export const archiveMisleadingName: Rule = {
  id: 'archive/misleading-name',
  class: 'invalid_archive',
  level: 'warning',
  summary: "The file's extension names another container or compression than it has.",
  why: 'Install scripts go by the name, and `tar -xzf` or `unzip` then fails.',
  example: 'The name ends in .tar.gz, but the file is a tar.',
  fix: 'Pack it as the name says (`tar -a` goes by the name), or rename it.',
  checkEntries({ fileName, archive, allowedContainers }, report): void {
    const { container = '' } = archive.envelope;
    const extension = archiveExtensionOf(fileName).toLowerCase();
    const promised = Object.keys(EXTENSIONS).find((name) => EXTENSIONS[name]?.includes(extension));
    if (promised && promised !== container && allowedContainers.includes(container))
      report(`The name ends in ${extension}, but the file is a ${container}.`);
  },
};

export const archiveNoFiles: Rule = {
  id: 'archive/no-files',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'The archive holds nothing, or only folders.',
  why: 'It unpacks without an error, and users get nothing.',
  example: 'The archive holds no file.',
  fix: 'Build before packing, and check the folder and the patterns that the packer is given.',
  checkPackage({ entries, archive }, report): void {
    // Where the reader has found an error, that is why files are missing.
    if (
      entries.some(({ type }) => type !== 'directory') ||
      archive.log.faults.some(({ rule }) => rule.level === 'error')
    )
      return;
    report(`The archive holds no file${entries.length > 0 ? `, only ${plural(entries.length, 'folder')}` : ''}.`);
  },
};
