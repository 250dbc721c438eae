import { isBareFile } from '../../../package/package.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { plural } from '../../../text/units.js';
import { fieldsOf, textOf, wholeTextOf } from '../../../util/fields.js';
import { compact, integrityOf } from '../hashes.js';
import type { ContextPackage } from '../parts.js';

export const ctxpkgContentHash: Rule<ContextPackage> = {
  id: 'ctxpkg/content-hash',
  class: 'integrity_error',
  level: 'error',
  summary: 'The content hash, the package hash or the byte size is wrong.',
  why: 'The content was changed after it was packed, and readers refuse the package.',
  example: 'byte-size.ctxpkg:13: integrity.byte_size is 1; the content gives 131.',
  fix: 'Pack again after the last edit: `packgate pack` computes the hashes and the asset list.',
  check({ manifest, contentBytes }, report): void {
    if (!manifest || !contentBytes) return;
    const { name, version, integrity } = manifest.fields;
    for (const [field, actual] of Object.entries(integrityOf(wholeTextOf(name), wholeTextOf(version), contentBytes))) {
      const stated = fieldsOf(integrity)[field];
      // A value of another type is ctxpkg/manifest's to report.
      if (typeof stated === typeof actual && stated !== actual)
        report(
          msg`integrity.${field} is ${quote(stated)}; the content gives ${quote(actual)}.`,
          manifest.at('integrity', field),
        );
    }
  },
};

export const ctxpkgContentNotCompact: Rule<ContextPackage> = {
  id: 'ctxpkg/content-not-compact',
  class: 'schema_error',
  level: 'error',
  summary: '`content.json` has whitespace outside strings.',
  why: 'The same content would get another hash in a zip than in the JSON container.',
  example: 'content.json:1: content.json has 1 byte of whitespace outside strings.',
  fix: 'Write it as compact JSON, with no final newline.',
  check({ content }, report, pkg): void {
    if (!content || isBareFile(pkg)) return;
    const excess = Buffer.byteLength(content.text) - compact(content.text).length;
    if (excess > 0) report(`content.json has ${plural(excess, 'byte')} of whitespace outside strings.`, content.at());
  },
};

export const ctxpkgDocumentHash: Rule<ContextPackage> = {
  id: 'ctxpkg/document-hash',
  class: 'integrity_error',
  level: 'error',
  summary: 'A skills document does not decode, or differs from its hash.',
  why: 'The reader refuses to install the skills.',
  example:
    'other-text.ctxpkg:22: "SKILL.md" decodes to SHA-256 5b31751d7ad9515c240b348cd743b74f4f556a67ad86ccd5bae7a5eed9d45d92; the package says "e2151f8490121dc5e6fd36c1d4e00b6da5593595e3eb8ece76c1d0ec3f310979".',
  fix: 'Export the skills again.',
  check({ skills }, report): void {
    for (const {
      fields: { path, sha256 },
      body,
      at,
    } of skills.documents) {
      if (body === 'undecodable')
        report(msg`The body of ${quote(path)} is not padded base64 of zstd data.`, at('body'));
      else if (typeof body === 'object' && body.sha256 !== textOf(sha256).toLowerCase())
        report(msg`${quote(path)} decodes to SHA-256 ${body.sha256}; the package says ${quote(sha256)}.`, at('sha256'));
    }
  },
};
