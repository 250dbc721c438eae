import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { scalarText, textsOf } from '../../../util/fields.js';
import type { Gem } from '../model.js';

const NAME = /^[\w.-]+$/;
const VERSION = /^\d+(?:\.[\dA-Za-z]+)*(?:-[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*)?$/;

export const gemName: Rule<Gem> = {
  id: 'gem/name',
  class: 'schema_error',
  level: 'error',
  summary: 'The name has characters that RubyGems does not allow.',
  why: 'RubyGems refuses to install the gem.',
  example: 'metadata.gz: name is "my demo"; RubyGems allows letters, digits and . _ -.',
  fix: 'Rename the gem in its gemspec.',
  check({ name, at }, report): void {
    if (!NAME.test(name)) report(msg`name is ${quote(name)}; RubyGems allows letters, digits and . _ -.`, at('name'));
  },
};

export const gemVersion: Rule<Gem> = {
  id: 'gem/version',
  class: 'schema_error',
  level: 'error',
  summary: 'The version is not a number followed by dotted letters and digits.',
  why: 'RubyGems refuses to install the gem.',
  example: 'metadata.gz: version is "v1.0.0"; expected a form such as 1.0.0 or 1.0.0.rc1.',
  fix: "Drop the tag's leading v, and any + with what follows it.",
  check({ version, at }, report): void {
    if (!VERSION.test(version))
      report(msg`version is ${quote(version)}; expected a form such as 1.0.0 or 1.0.0.rc1.`, at('version'));
  },
};

export const gemRefusedField: Rule<Gem> = {
  id: 'gem/refused-field',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The gem has no summary or authors, or a name or homepage that the registry refuses.',
  why: '`gem push` fails.',
  example: 'metadata.gz: homepage is "example.com"; the registry needs an http or https URL.',
  fix: 'Correct the field in the gemspec.',
  check({ spec: { fields }, name, at }, report): void {
    const homepage = scalarText(fields.homepage);
    if (scalarText(fields.summary) === '') report('summary is absent or empty.', at('summary'));
    if (textsOf(fields.authors).join('') === '') report('authors is absent or empty.', at('authors'));
    if (homepage !== '' && !/^https?:\/\/\S/i.test(homepage))
      report(msg`homepage is ${quote(homepage)}; the registry needs an http or https URL.`, at('homepage'));
    if (NAME.test(name) && (!/[a-z]/i.test(name) || /^[._-]/.test(name)))
      report(
        msg`name is ${quote(name)}; the registry needs a letter in it, and none of . _ - at its start.`,
        at('name'),
      );
  },
};

export const gemNoLicense: Rule<Gem> = {
  id: 'gem/no-license',
  class: 'schema_error',
  level: 'warning',
  summary: 'The gem names no licence.',
  why: 'Licence scanners flag it, and many companies may not use it.',
  example: 'metadata.gz: licenses is empty.',
  fix: 'Set `spec.license` to an SPDX id, or to `Nonstandard`.',
  check({ spec, at }, report): void {
    if (textsOf(spec.fields.licenses).length === 0) report('licenses is empty.', at('licenses'));
  },
};

export const gemPlaceholder: Rule<Gem> = {
  id: 'gem/placeholder',
  class: 'schema_error',
  level: 'warning',
  summary: "The summary is still the template's.",
  why: "It is shown on the gem's page and in every search.",
  example: 'metadata.gz: summary is "TODO: Write a short summary".',
  fix: 'Say in one line what the gem does.',
  check({ spec, at }, report): void {
    const summary = scalarText(spec.fields.summary);
    if (/^(?:TODO|FIXME)/.test(summary)) report(msg`summary is ${quote(summary)}.`, at('summary'));
  },
};
