import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Distribution } from '../distribution.js';

const LICENSE_KEYS = ['License', 'License-Expression', 'License-File'];

export const pythonMissingLicenseFile: Rule<Distribution> = {
  id: 'python/missing-license-file',
  class: 'schema_error',
  level: 'error',
  summary: 'Metadata 2.4 or later names a `License-File` that is not packed.',
  why: 'PyPI refuses the upload.',
  example:
    'demo-1.0.0.dist-info/METADATA:5: License-File names "LICENSE", but "demo-1.0.0.dist-info/licenses/LICENSE" is not packed.',
  fix: 'Correct `license-files`, and make sure that the file is included.',
  check({ metadata, tree, licenseFolder }, report): void {
    const [major = 0, minor = 0] = metadata.value('Metadata-Version').split('.').map(Number);
    if (major !== 2 || minor < 4) return;
    for (const { value, location } of metadata.all('License-File')) {
      const path = licenseFolder + value;
      if (!tree.has(path))
        report(msg`License-File names ${quote(value)}, but ${quote(path)} is not packed${tree.caseNote(path)}.`, {
          ...location,
          subject: value,
        });
    }
  },
};

export const pythonNoDescription: Rule<Distribution> = {
  id: 'python/no-description',
  class: 'schema_error',
  level: 'warning',
  summary: 'The metadata has no description, so the project page is empty.',
  why: "The description is all that PyPI shows of a project, and a release's cannot be changed.",
  example: 'demo-1.0.0.dist-info/METADATA: The metadata has no long description.',
  fix: 'Set `readme` in pyproject.toml.',
  check({ metadata }, report): void {
    if (!metadata.hasBody && !metadata.value('Description'))
      report('The metadata has no long description.', { entry: metadata.entry.path });
  },
};

export const pythonNoLicense: Rule<Distribution> = {
  id: 'python/no-license',
  class: 'schema_error',
  level: 'warning',
  summary: 'The metadata names no licence.',
  why: 'Without a licence nobody has the right to use the code, and licence scanners block it.',
  example: 'demo-1.0.0.dist-info/METADATA: The package has no licence field, file or classifier.',
  fix: 'Set `license` in pyproject.toml.',
  check({ metadata, tree }, report): void {
    const hasField = LICENSE_KEYS.some((key) => metadata.value(key));
    const hasClassifier = metadata.all('Classifier').some(({ value }) => value.startsWith('License ::'));
    if (!hasField && !hasClassifier && !tree.some(/^(?:[^/]+\.dist-info\/)?(?:licen[cs]e|copying)/i))
      report('The package has no licence field, file or classifier.', { entry: metadata.entry.path });
  },
};
