import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Distribution } from '../distribution.js';
import type { Headers } from '../headers.js';
import { isPlainLicensePath } from '../names.js';
import { findRstProblem } from '../rst.js';

const LICENSE_KEYS = ['License', 'License-Expression', 'License-File'];

function hasDescription({ description }: Headers): boolean {
  return description !== undefined && description.text.trim() !== '' && description.text !== 'UNKNOWN';
}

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
      // A path that PyPI refuses for its form has a finding of its own.
      if (!tree.has(path) && isPlainLicensePath(value))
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
    if (!hasDescription(metadata)) report('The metadata has no long description.', { entry: metadata.entry.path });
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

export const pythonNoContentType: Rule<Distribution> = {
  id: 'python/no-content-type',
  class: 'schema_error',
  level: 'note',
  summary: 'The description has no content type.',
  why: 'PyPI reads it as reStructuredText, and `twine check --strict` fails.',
  example: 'demo-1.0.0.dist-info/METADATA: Description-Content-Type is not set.',
  fix: 'Name the file in `readme` of pyproject.toml, or set `long_description_content_type` in setup.py.',
  check({ metadata }, report): void {
    if (hasDescription(metadata) && !metadata.value('Description-Content-Type'))
      report('Description-Content-Type is not set.', { entry: metadata.entry.path });
  },
};

export const pythonDescriptionMarkup: Rule<Distribution> = {
  id: 'python/description-markup',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The description is read as reStructuredText, and does not render.',
  why: 'The upload fails with HTTP 400.',
  example: 'demo-1.0.0.dist-info/METADATA:7: PyPI cannot render the description: it does not know the role "func".',
  fix: "Use plain reStructuredText in the readme, without Sphinx's roles and directives. For Markdown, set the content type `text/markdown`.",
  check({ metadata }, report): void {
    const { description } = metadata;
    if (!description || !/^(?:text\/x-rst\b|$)/i.test(metadata.value('Description-Content-Type'))) return;
    const problem = findRstProblem(description.text);
    if (problem)
      report(msg`PyPI cannot render the description: ${problem.clause}.`, {
        entry: metadata.entry.path,
        line: description.line + problem.index,
      });
  },
};
