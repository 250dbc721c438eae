import { isSpdxExpression } from '../../../documents/spdx.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Pointer } from '../../../text/pointer.js';
import { fieldsOf, listOf, textOf, wholeTextOf } from '../../../util/fields.js';
import { countCharacters } from '../../../util/strings.js';
import type { Crate } from '../cargo-toml.js';

const LIMIT = { description: 1000, keywords: 5, keywordLength: 20, categories: 5, features: 300, dependencies: 500 };
const LINK_FIELDS = ['homepage', 'documentation', 'repository'];

function checkDescriptionAndLicense({ manifest, fields }: Crate, report: ReportFault): void {
  const license = textOf(fields.license);
  if (textOf(fields.description).trim() === '')
    report('The crate has no description.', manifest.at('package', 'description'));
  if (license === '' && !fields['license-file'])
    report('The crate has neither license nor license-file.', manifest.at('package', 'license'));
  // The registry still takes the old "MIT/Apache-2.0".
  if (license !== '' && !isSpdxExpression(license.replaceAll('/', ' OR ')))
    report(msg`license is ${quote(license)}, which is no SPDX expression.`, manifest.at('package', 'license'));
}

function checkCounts({ manifest, fields, dependencies }: Crate, report: ReportFault): void {
  const limit = (what: string, count: number, most: number, ...pointer: Pointer): void => {
    if (count > most) report(`The crate has ${count} ${what}; the registry takes ${most}.`, manifest.at(...pointer));
  };
  limit(
    'characters of description',
    countCharacters(wholeTextOf(fields.description).trim()),
    LIMIT.description,
    'package',
    'description',
  );
  limit('keywords', listOf(fields.keywords).length, LIMIT.keywords, 'package', 'keywords');
  limit('categories', listOf(fields.categories).length, LIMIT.categories, 'package', 'categories');
  limit('features', Object.keys(fieldsOf(manifest.fields.features)).length, LIMIT.features, 'features');
  limit('dependencies', dependencies.length, LIMIT.dependencies, 'dependencies');
}

function dependencyProblem(value: unknown): string | undefined {
  const { version = value, registry, 'registry-index': index, workspace } = fieldsOf(value);
  if (registry || index) return 'is on another registry';
  if (version === '*') return 'has the version "*"';
  return typeof version !== 'string' && !workspace ? 'has no version' : undefined;
}

export const crateUploadMetadata: Rule<Crate> = {
  id: 'crate/upload-metadata',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The registry refuses the metadata: description, licence, keywords, categories, features or links.',
  why: '`cargo publish` fails at the upload, after the whole build.',
  example: 'demo-1.0.0/Cargo.toml:6: homepage is "example.com"; expected an http or https address.',
  fix: 'Correct the field in Cargo.toml.',
  check(crate, report): void {
    const { manifest, fields } = crate;
    checkDescriptionAndLicense(crate, report);
    checkCounts(crate, report);
    for (const [index, keyword] of listOf(fields.keywords).entries()) {
      if (textOf(keyword).length > LIMIT.keywordLength)
        report(
          msg`The keyword ${quote(keyword)} has more than ${LIMIT.keywordLength} characters.`,
          manifest.at('package', 'keywords', index),
        );
    }
    for (const field of LINK_FIELDS) {
      const link = fields[field];
      if (typeof link === 'string' && !/^https?:\/\//.test(link))
        report(msg`${field} is ${quote(link)}; expected an http or https address.`, manifest.at('package', field));
    }
  },
};

export const crateUploadDependency: Rule<Crate> = {
  id: 'crate/upload-dependency',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'A dependency has the version `*` or none, or is on another registry.',
  why: 'The public registry takes only crates whose dependencies it can resolve itself.',
  example: 'demo-1.0.0/Cargo.toml:7: The dependency "rand" has the version "*".',
  fix: 'Give it a version that the public registry has.',
  check({ manifest, dependencies }, report): void {
    for (const pointer of dependencies) {
      const problem = dependencyProblem(manifest.get(...pointer));
      if (problem) report(msg`The dependency ${quote(pointer.at(-1))} ${problem}.`, manifest.at(...pointer));
    }
  },
};
