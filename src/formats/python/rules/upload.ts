import { findSpdxProblem } from '../../../documents/spdx.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { countCharacters } from '../../../util/strings.js';
import type { Distribution } from '../distribution.js';
import { privateClassifiers } from '../distribution.js';

const MAX_SUMMARY = 512;
const MAX_URL_LABEL = 32;
/** `name[extras] @ URL` */
const URL_REQUIREMENT = /^([\w.-]+)\s*(?:\[[^\]]*\]\s*)?@/;

export const pythonLocalVersion: Rule<Distribution> = {
  id: 'python/local-version',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The version has a `+local` part, which PyPI refuses. For a package that `--pack` made, this is a note.',
  why: 'The upload fails with HTTP 400, often after other files of the release have gone through.',
  example: 'demo-1.0.0+abc/PKG-INFO:3: The version "1.0.0+abc" has a local part.',
  fix: 'Build from a clean, tagged commit.',
  check({ metadata }, report, { isForUpload }): void {
    const version = metadata.value('Version');
    if (!version.includes('+')) return;
    // setuptools-scm gives every commit between two tags such a version.
    const severity = isForUpload ? undefined : 'note';
    report(msg`The version ${quote(version)} has a local part.`, { ...metadata.at('Version'), severity });
  },
};

export const pythonUrlDependency: Rule<Distribution> = {
  id: 'python/url-dependency',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'A dependency is given by URL, which PyPI refuses.',
  why: 'The upload fails with HTTP 400.',
  example: 'demo-1.0.0.dist-info/METADATA:5: The dependency "a" is given by URL.',
  fix: 'Depend on a released version.',
  check({ metadata }, report): void {
    for (const { value, location } of metadata.all('Requires-Dist')) {
      const name = URL_REQUIREMENT.exec(value)?.[1];
      if (name) report(msg`The dependency ${quote(name)} is given by URL.`, { ...location, subject: name });
    }
  },
};

export const pythonUploadMetadata: Rule<Distribution> = {
  id: 'python/upload-metadata',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary:
    'PyPI refuses a field: a long `Summary` or URL label, a private classifier, or a licence expression that is not SPDX.',
  why: 'The upload fails with HTTP 400.',
  example:
    'demo-1.0.0.dist-info/METADATA:5: The URL label "lllllllllllllllllllllllllllllllll" has more than 32 characters.',
  fix: 'Correct the field in pyproject.toml.',
  check({ metadata }, report): void {
    const [summary] = metadata.all('Summary');
    if (summary && summary.characters > MAX_SUMMARY)
      report(`Summary has ${summary.characters} characters; PyPI takes ${MAX_SUMMARY}.`, summary.location);
    for (const { value, location } of metadata.all('Project-URL')) {
      const label = value.split(',', 1)[0]?.trim() ?? '';
      if (countCharacters(label) > MAX_URL_LABEL)
        report(msg`The URL label ${quote(label)} has more than ${MAX_URL_LABEL} characters.`, location);
    }
    for (const { value, location } of privateClassifiers(metadata))
      report(msg`The classifier ${quote(value)} keeps the package off PyPI.`, {
        ...location,
        tellsOfPrivacy: true,
        fix: 'Remove it to publish on PyPI. For a private index, set `upload-rules: false`.',
      });
    const expression = metadata.value('License-Expression');
    const problem = expression
      ? findSpdxProblem(expression, (name) => /^LicenseRef-[A-Za-z\d.-]+$/i.test(name))
      : undefined;
    if (problem)
      report(msg`License-Expression is ${quote(expression)}, which ${problem.clause}.`, {
        ...metadata.at('License-Expression'),
        severity: problem.isUnsure ? 'warning' : undefined,
      });
  },
};
