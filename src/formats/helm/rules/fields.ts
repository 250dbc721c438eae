import { parseSemVer } from '../../../documents/semver.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { isObject, listOf, textOf } from '../../../util/fields.js';
import type { Chart } from '../chart-files.js';
import { findFieldProblems, LOOSE_VERSION } from '../metadata.js';

export const helmApiVersion: Rule<Chart> = {
  id: 'helm/api-version',
  class: 'unsupported_version',
  level: 'error',
  summary: '`apiVersion` is not v1 or v2. An absent one, or v3, is a warning.',
  why: 'Helm reads a chart by the rules of its API version, and `helm lint` fails on any other.',
  example: 'demo/Chart.yaml:1: apiVersion is "v9"; Helm knows v1 and v2.',
  fix: 'Set `apiVersion: v2`.',
  check({ manifest }, report): void {
    const { apiVersion } = manifest.fields;
    if (apiVersion === 'v1' || apiVersion === 'v2') return;
    report(msg`apiVersion is ${quote(apiVersion)}; Helm knows v1 and v2.`, {
      ...manifest.at('apiVersion'),
      severity: !apiVersion || apiVersion === 'v3' ? 'warning' : 'error',
    });
  },
};

export const helmLooseVersion: Rule<Chart> = {
  id: 'helm/loose-version',
  class: 'schema_error',
  level: 'warning',
  summary: 'The version is not strict SemVer, or `version` or `appVersion` is not a YAML string.',
  why: 'Tools disagree on such a version, and YAML turns an unquoted 1.10 into 1.1.',
  example: 'demo/Chart.yaml:3: version is "v1.0.0", which is not strict SemVer.',
  fix: 'Write MAJOR.MINOR.PATCH, and put the value in quotes.',
  check({ manifest }, report): void {
    const { version } = manifest.fields;
    if (LOOSE_VERSION.test(textOf(version)) && !parseSemVer(version))
      report(msg`version is ${quote(version)}, which is not strict SemVer.`, manifest.at('version'));
    for (const field of ['version', 'appVersion']) {
      const value = manifest.get(field);
      if (typeof value === 'number' || typeof value === 'boolean')
        report(`${field} is not a string, so YAML reads it as ${value}.`, manifest.at(field));
    }
  },
};

export const helmMaintainer: Rule<Chart> = {
  id: 'helm/maintainer',
  class: 'schema_error',
  level: 'warning',
  summary: 'A maintainer has no name.',
  why: '`helm lint` fails on it.',
  example: 'demo/Chart.yaml:4: The maintainer has no name.',
  fix: 'Add the name.',
  check({ manifest }, report): void {
    for (const [index, maintainer] of listOf(manifest.fields.maintainers).entries())
      if (isObject(maintainer) && !maintainer.name)
        report('The maintainer has no name.', manifest.at('maintainers', index));
  },
};

export const helmFieldType: Rule<Chart> = {
  id: 'helm/field-type',
  class: 'schema_error',
  level: 'error',
  summary: 'A field of `Chart.yaml` has the wrong type, or an alias has a character that Helm does not allow.',
  why: 'Helm refuses to load the chart.',
  example: 'demo/Chart.yaml:4: keywords is "a, b"; expected a list.',
  fix: 'Correct the field. `helm lint` shows the same fault.',
  check({ manifest, requirements }, report): void {
    for (const file of new Set([manifest, requirements]))
      for (const { pointer, message } of findFieldProblems(file.fields)) report(message, file.at(...pointer));
  },
};
