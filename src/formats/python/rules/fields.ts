import type { Rule } from '../../../rules/rule.js';
import type { Text } from '../../../text/message.js';
import { msg, quote } from '../../../text/message.js';
import { groupBy } from '../../../util/collections.js';
import type { Distribution } from '../distribution.js';
import { FIELDS, IDENTITY_FIELDS, KNOWN_METADATA_VERSION } from '../fields.js';
import type { Header, Headers } from '../headers.js';
import { isModuleName, isPlainLicensePath } from '../names.js';
import { isName } from '../requirements.js';

const CONTENT_TYPES = ['text/plain', 'text/x-rst', 'text/markdown'];

function describeMisuse(headers: readonly Header[], version: string): [Header, Text] | undefined {
  const [first, second] = headers as [Header, Header?];
  const spec = FIELDS.get(first.key.toLowerCase());
  if (!spec) return [first, msg`${quote(first.key)} is not a field of the metadata.`];
  if (Number(version) * 10 < spec.since)
    return [first, `${first.key} needs Metadata-Version ${(spec.since / 10).toFixed(1)}, but that is ${version}.`];
  return second && !spec.isRepeatable ? [second, `${first.key} is given more than once.`] : undefined;
}

export const pythonField: Rule<Distribution> = {
  id: 'python/field',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'A field is unknown, is newer than `Metadata-Version`, or is given twice.',
  why: 'twine and PyPI refuse the file.',
  example: 'demo-1.0.0.dist-info/METADATA:4: License-Expression needs Metadata-Version 2.4, but that is 2.1.',
  fix: 'Upgrade the build backend, and do not edit the metadata after the build.',
  check({ metadata }, report): void {
    const version = metadata.value('Metadata-Version');
    // What a newer version allows is not known.
    if (!KNOWN_METADATA_VERSION.test(version)) return;
    for (const [key, headers] of groupBy(metadata.list, (header) => header.key.toLowerCase())) {
      const misuse = IDENTITY_FIELDS.includes(key) ? undefined : describeMisuse(headers, version);
      if (misuse) report(misuse[1], misuse[0].location);
    }
  },
};

function findContentTypeProblem(value: string): string | undefined {
  const [type = '', ...rest] = value.split(';').map((part) => part.trim());
  const parameters = new Map(
    rest.map((part) => [part.split('=')[0]?.trim().toLowerCase(), part.split('=')[1]?.trim().replaceAll('"', '')]),
  );
  if (!CONTENT_TYPES.includes(type.toLowerCase())) return `PyPI takes ${CONTENT_TYPES.join(', ')}`;
  if ((parameters.get('charset') ?? 'utf-8').toLowerCase() !== 'utf-8') return 'PyPI takes only the charset UTF-8';
  const isKnownVariant = ['GFM', 'CommonMark'].includes(parameters.get('variant') ?? 'GFM');
  return isKnownVariant || type.toLowerCase() !== 'text/markdown'
    ? undefined
    : 'PyPI takes the variants GFM and CommonMark';
}

function unless(isValid: boolean, problem: string): string | undefined {
  return isValid ? undefined : problem;
}

const findImportNameProblem = (value: string): string | undefined =>
  unless(isModuleName(value.replace(/\s*;\s*private$/, '')), 'expected a dotted name that Python can import');

/** For each field, what PyPI has against a value. */
const PROBLEM_OF: Record<string, (value: string, metadata: Headers) => string | undefined> = {
  Summary: (value) => unless(!/[\n\u0085\u2028\u2029]/.test(value), 'expected a single line'),
  'Description-Content-Type': findContentTypeProblem,
  Dynamic: (value) =>
    unless(
      FIELDS.has(value.toLowerCase()) && !IDENTITY_FIELDS.includes(value.toLowerCase()),
      'expected a field other than Name and Version',
    ),
  'Provides-Extra': (value) => unless(isName(value), 'expected letters, digits, dots, dashes and underscores'),
  'Import-Name': findImportNameProblem,
  'Import-Namespace': findImportNameProblem,
  'License-File': (value, metadata) =>
    unless(
      isPlainLicensePath(value) || Number(metadata.value('Metadata-Version')) < 2.4,
      'expected a relative path with forward slashes, and no ".." or "*"',
    ),
  License: (_, metadata) =>
    unless(!metadata.value('License-Expression'), 'PyPI does not take it beside License-Expression'),
};

export const pythonFieldValue: Rule<Distribution> = {
  id: 'python/field-value',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary:
    'PyPI refuses the value of `Summary`, `Description-Content-Type`, `Dynamic`, `Provides-Extra`, `Import-Name`, `License` or `License-File`.',
  why: 'The upload fails with HTTP 400.',
  example:
    'demo-1.0.0.dist-info/METADATA:6: Provides-Extra is "a b"; expected letters, digits, dots, dashes and underscores.',
  fix: 'Correct the field in pyproject.toml.',
  check({ metadata }, report): void {
    for (const [key, findProblem] of Object.entries(PROBLEM_OF)) {
      for (const { value, location } of metadata.all(key)) {
        const problem = value === '' || value === 'UNKNOWN' ? undefined : findProblem(value, metadata);
        if (problem) report(msg`${key} is ${quote(value)}; ${problem}.`, { ...location, subject: value });
      }
    }
  },
};
