import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Distribution } from '../distribution.js';
import { comparableVersion, normalName, normalVersion } from '../names.js';

const METADATA_VERSION = /^\d+\.\d+$/;
const KNOWN_METADATA_VERSION = /^(?:1\.[0-2]|2\.[1-5])$/;
const IS_VALID: Record<string, (value: string) => boolean> = {
  'Metadata-Version': (value) => METADATA_VERSION.test(value),
  Name: (value) => /^[a-z\d](?:[\w.-]*[a-z\d])?$/i.test(value),
  Version: (value) => normalVersion(value) !== undefined,
};

export const pythonMetadata: Rule<Distribution> = {
  id: 'python/metadata',
  class: 'schema_error',
  level: 'error',
  summary: '`Metadata-Version`, `Name` or `Version` is missing or not valid.',
  why: 'pip refuses to install the package, and PyPI to take it.',
  example: 'demo-1.0.0.dist-info/METADATA:1: Name is missing.',
  fix: 'Correct the name and version in pyproject.toml.',
  check({ metadata }, report): void {
    for (const [key, isValid] of Object.entries(IS_VALID)) {
      const value = metadata.value(key);
      const [, repeat] = metadata.all(key);
      if (value === '') report(`${key} is missing.`, metadata.at(key));
      else if (!isValid(value)) report(msg`${key} is ${quote(value)}, which is not valid.`, metadata.at(key));
      else if (repeat) report(`${key} is given more than once.`, repeat.location);
    }
  },
};

export const pythonMetadataVersion: Rule<Distribution> = {
  id: 'python/metadata-version',
  class: 'unsupported_version',
  level: 'error',
  summary: '`Metadata-Version` has a major above 2. An unknown minor is a warning.',
  why: 'Installers must refuse a major version that they do not know, and PyPI refuses any unknown one.',
  example: 'demo-1.0.0.dist-info/METADATA:1: Metadata-Version is 3.0; PyPI takes 1.0 to 1.2 and 2.1 to 2.5.',
  fix: 'Build with a backend that writes metadata 2.1 to 2.5.',
  check({ metadata }, report): void {
    const version = metadata.value('Metadata-Version');
    if (!METADATA_VERSION.test(version) || KNOWN_METADATA_VERSION.test(version)) return;
    report(`Metadata-Version is ${version}; PyPI takes 1.0 to 1.2 and 2.1 to 2.5.`, {
      ...metadata.at('Metadata-Version'),
      severity: Number.parseInt(version, 10) > 2 ? 'error' : 'warning',
    });
  },
};

export const pythonIdentityMismatch: Rule<Distribution> = {
  id: 'python/identity-mismatch',
  class: 'schema_error',
  level: 'error',
  summary: 'The name or version differs among the file name, the folder and the metadata.',
  why: 'pip discards a file whose metadata does not match its name.',
  example: 'demo-1.0.0.dist-info/METADATA:3: Version is "1.0.0", but the file name says "2.0.0".',
  fix: 'Build it again with `python -m build`, and do not edit or rename the result.',
  check({ metadata, otherIdentities }, report): void {
    for (const { place, name, version } of otherIdentities) {
      const compare = (key: string, written: string, comparable: (value: string) => string): void => {
        const declared = metadata.value(key);
        if (declared !== '' && comparable(declared) !== comparable(written))
          report(msg`${key} is ${quote(declared)}, but ${place} says ${quote(written)}.`, {
            ...metadata.at(key),
            subject: place,
          });
      };
      compare('Name', name, normalName);
      compare('Version', version, comparableVersion);
    }
  },
};
