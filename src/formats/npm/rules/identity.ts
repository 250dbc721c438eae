import { isSemVer } from '../../../documents/semver.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { textOf, wholeTextOf } from '../../../util/fields.js';
import type { NpmPackage } from '../package-json.js';

const MAX_NAME_LENGTH = 214;

function nameProblem(name: string): string | undefined {
  if (name === '') return 'is missing';
  if (/^[._-]/.test(name) || /^@[^/]+\/\./.test(name)) return 'starts with a dot, an underscore or a dash';
  if (['node_modules', 'favicon.ico'].includes(name.toLowerCase())) return 'is reserved';
  return /^(?:@[\w.~'!()*-]+\/)?[\w.~'!()*-]+$/.test(name) ? undefined : 'has characters that are not safe in a URL';
}

export const npmName: Rule<NpmPackage> = {
  id: 'npm/name',
  class: 'schema_error',
  level: 'error',
  summary: 'The package name is missing or not valid.',
  why: 'npm refuses to publish the package.',
  example: 'package/package.json:2: The name "_a" starts with a dot, an underscore or a dash.',
  fix: 'Use lower-case letters, digits, dashes and dots, with an optional @scope/.',
  check({ manifest }, report): void {
    const name = wholeTextOf(manifest.fields.name);
    const problem = nameProblem(name);
    if (problem)
      report(name === '' ? `The name ${problem}.` : msg`The name ${quote(name)} ${problem}.`, manifest.at('name'));
  },
};

export const npmLegacyName: Rule<NpmPackage> = {
  id: 'npm/legacy-name',
  class: 'schema_error',
  level: 'warning',
  summary: 'The name is one that only existing packages may keep.',
  why: 'The registry refuses such a name for a new package.',
  example: 'package/package.json:2: The name "Demo" has capitals, one of ~\'!()* or more than 214 characters.',
  fix: 'For a new package, use up to 214 lower-case letters, digits, dashes and dots.',
  check({ manifest }, report): void {
    const name = wholeTextOf(manifest.fields.name);
    const unscoped = name.slice(name.indexOf('/') + 1);
    const isLegacy = /[A-Z]/.test(name) || /[~'!()*]/.test(unscoped) || name.length > MAX_NAME_LENGTH;
    if (isLegacy && !nameProblem(name))
      report(
        msg`The name ${quote(name)} has capitals, one of ~'!()* or more than ${MAX_NAME_LENGTH} characters.`,
        manifest.at('name'),
      );
  },
};

export const npmVersion: Rule<NpmPackage> = {
  id: 'npm/version',
  class: 'schema_error',
  level: 'error',
  summary: 'The version is not SemVer.',
  why: 'npm refuses to publish the package.',
  example: 'package/package.json:3: The version is "1.0"; expected SemVer, such as 1.2.3.',
  fix: 'Write MAJOR.MINOR.PATCH.',
  check({ manifest }, report): void {
    const { version } = manifest.fields;
    // npm drops a leading v when it publishes.
    if (!isSemVer(textOf(version).replace(/^v/, '')))
      report(msg`The version is ${quote(version)}; expected SemVer, such as 1.2.3.`, manifest.at('version'));
  },
};

export const npmPrivate: Rule<NpmPackage> = {
  id: 'npm/private',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The package is marked private, so npm refuses to publish it.',
  why: 'The release step would fail with EPRIVATE.',
  example: 'package/package.json:6: private is true, so npm refuses to publish the package.',
  fix: 'Remove `"private": true` if it is meant to be published.',
  check({ manifest }, report): void {
    if (manifest.fields.private === true)
      report('private is true, so npm refuses to publish the package.', manifest.at('private'));
  },
};
