import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { isObject, textOf } from '../../../util/fields.js';
import type { NpmPackage } from '../package-json.js';

const FIELD_TYPES: Record<string, string[]> = {
  main: ['string', 'boolean'],
  module: ['string'],
  types: ['string'],
  typings: ['string'],
  unpkg: ['string'],
  jsdelivr: ['string'],
  browser: ['string', 'object', 'boolean'],
  bin: ['string', 'object'],
  imports: ['object'],
  dependencies: ['object'],
  repository: ['string', 'object'],
};
/** A host's shorthand, `owner/name`, a URL, or an scp-like address. */
const REPOSITORY =
  /^(?:(?:github|gist|bitbucket|gitlab):[\w./-]+|[\w.-]+\/[\w.-]+(?:#.*)?|(?:git\+)?(?:https?|ssh|git):\/\/\S+|[\w.-]+@[\w.-]+:\S+)$/;

export const npmFieldType: Rule<NpmPackage> = {
  id: 'npm/field-type',
  class: 'schema_error',
  level: 'warning',
  summary: 'A manifest field has the wrong JSON type.',
  why: 'Tools pass over the field, or fail on it.',
  example: 'package/package.json:6: module is 1; expected a string.',
  fix: 'Correct the field.',
  check({ manifest }, report): void {
    for (const [field, types] of Object.entries(FIELD_TYPES)) {
      const value = manifest.fields[field];
      if (value == null || types.includes(typeof value)) continue;
      report(
        msg`${field} is ${quote(value)}; expected ${types.includes('string') ? 'a string' : 'an object'}.`,
        manifest.at(field),
      );
    }
  },
};

export const npmRepository: Rule<NpmPackage> = {
  id: 'npm/repository',
  class: 'schema_error',
  level: 'note',
  summary: '`repository` is neither a git URL nor a known shorthand.',
  why: 'The registry cannot link to the source, and provenance checks compare this field.',
  example: 'package/package.json:6: The repository\'s address is "not a url".',
  fix: 'Write `{ "type": "git", "url": "git+https://…" }`.',
  check({ manifest }, report): void {
    const { repository } = manifest.fields;
    const url = isObject(repository) ? repository.url : repository;
    if (repository && !REPOSITORY.test(textOf(url)))
      report(msg`The repository's address is ${quote(url)}.`, manifest.at('repository'));
  },
};
