import { findSpdxProblem } from '../../../documents/spdx.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Pointer } from '../../../text/pointer.js';
import { fieldsOf, listOf, textOf, wholeTextOf } from '../../../util/fields.js';
import type { Crate } from '../cargo-toml.js';

const LIMIT = {
  description: 1000,
  keywords: 5,
  keywordLength: 20,
  categories: 5,
  features: 300,
  dependencies: 500,
  version: 150,
};
const LINK_FIELDS = ['homepage', 'documentation', 'repository'];

function checkDescriptionAndLicense({ manifest, fields }: Crate, report: ReportFault): void {
  const license = textOf(fields.license);
  if (textOf(fields.description) === '') report('The crate has no description.', manifest.at('package', 'description'));
  if (license === '' && !fields['license-file'])
    report('The crate has neither license nor license-file.', manifest.at('package', 'license'));
  else if (fields.license === '') report('license is empty.', manifest.at('package', 'license'));
  const isOwnName = (name: string): boolean => /^(?:NOASSERTION$|(?:License|Addition|Document)Ref-)/.test(name);
  // The registry still takes the old "MIT/Apache-2.0".
  const problem = license === '' ? undefined : findSpdxProblem(license.replaceAll('/', ' OR '), isOwnName);
  if (problem)
    report(msg`license is ${quote(license)}, which ${problem.clause}.`, {
      ...manifest.at('package', 'license'),
      severity: problem.isUnsure ? 'warning' : undefined,
    });
}

function checkCounts({ manifest, fields, dependencies }: Crate, report: ReportFault): void {
  const limit = (what: string, count: number, most: number, ...pointer: Pointer): void => {
    if (count > most) report(`The crate has ${count} ${what}; the registry takes ${most}.`, manifest.at(...pointer));
  };
  limit(
    'bytes of description',
    Buffer.byteLength(wholeTextOf(fields.description)),
    LIMIT.description,
    'package',
    'description',
  );
  limit('keywords', listOf(fields.keywords).length, LIMIT.keywords, 'package', 'keywords');
  limit('categories', listOf(fields.categories).length, LIMIT.categories, 'package', 'categories');
  limit('characters of version', textOf(fields.version).length, LIMIT.version, 'package', 'version');
  limit('dependencies', dependencies.length, LIMIT.dependencies, 'dependencies');
}

function dependencyProblem(value: unknown): string | undefined {
  const { version = value, registry, 'registry-index': index, workspace } = fieldsOf(value);
  if (registry || index) return 'is on another registry';
  if (typeof version === 'string' && /^\s*[*xX]\s*$/.test(version)) return `has the version "${version.trim()}"`;
  return typeof version !== 'string' && !workspace ? 'has no version' : undefined;
}

export const crateUploadMetadata: Rule<Crate> = {
  id: 'crate/upload-metadata',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The registry refuses the metadata: description, licence, keywords, categories, version or links.',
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
      else if (!/^[A-Za-z\d][\w+-]*$/.test(textOf(keyword)))
        report(
          msg`The keyword ${quote(keyword)} must start with a letter or a digit, and have only those, "_", "-" and "+".`,
          manifest.at('package', 'keywords', index),
        );
    }
    for (const field of LINK_FIELDS) {
      const link = fields[field];
      if (typeof link === 'string' && !(/^https?:\/\//.test(link) && URL.canParse(link)))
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

export const crateTooManyFeatures: Rule<Crate> = {
  id: 'crate/too-many-features',
  partOf: 'crate/upload-metadata',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The crate has more than 300 features, or one feature turns on more than 300.',
  why: 'The registry refuses the upload, unless its team has raised the limit for this crate.',
  example: 'demo-1.0.0/Cargo.toml:6: The crate has 301 features; the registry takes 300.',
  fix: 'Merge some features. If the limit was raised for the crate, turn this rule off.',
  check({ manifest }, report): void {
    const features = Object.entries(fieldsOf(manifest.fields.features));
    const [name, items] = features.find(([, list]) => listOf(list).length > LIMIT.features) ?? [];
    if (features.length > LIMIT.features)
      report(
        `The crate has ${features.length} features; the registry takes ${LIMIT.features}.`,
        manifest.at('features'),
      );
    else if (name !== undefined)
      report(
        msg`The feature ${quote(name)} turns on ${listOf(items).length} others; the registry takes ${LIMIT.features}.`,
        manifest.at('features', name),
      );
  },
};
