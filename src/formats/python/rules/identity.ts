import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Distribution } from '../distribution.js';
import { KNOWN_METADATA_VERSION, NEWEST_METADATA_MINOR } from '../fields.js';
import { comparableVersion, normalName, normalVersion } from '../names.js';
import { isName } from '../requirements.js';

const METADATA_VERSION = /^\d+\.\d+$/;

const IS_VALID: Record<string, (value: string) => boolean> = {
  'Metadata-Version': (value) => METADATA_VERSION.test(value),
  Name: isName,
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

/** `Metadata-Version`, if PyPI does not take it. */
function unknownMetadataVersion({ metadata }: Distribution): { version: string; isNewer: boolean } | undefined {
  const version = metadata.value('Metadata-Version');
  if (!METADATA_VERSION.test(version) || KNOWN_METADATA_VERSION.test(version)) return undefined;
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return { version, isNewer: major > 2 || (major === 2 && minor > NEWEST_METADATA_MINOR) };
}

export const pythonUndefinedMetadataVersion: Rule<Distribution> = {
  id: 'python/undefined-metadata-version',
  partOf: 'python/metadata-version',
  class: 'unsupported_version',
  level: 'error',
  kind: 'upload',
  summary: '`Metadata-Version` is one that was never defined, such as 1.3 or 2.0.',
  why: 'twine and PyPI refuse it.',
  example: 'demo-1.0.0.dist-info/METADATA:1: Metadata-Version is 2.0; PyPI takes 1.0 to 1.2 and 2.1 to 2.5.',
  fix: 'Upgrade the build backend, and the `wheel` package.',
  check(distribution, report): void {
    const unknown = unknownMetadataVersion(distribution);
    if (unknown && !unknown.isNewer)
      report(
        `Metadata-Version is ${unknown.version}; PyPI takes 1.0 to 1.2 and 2.1 to 2.5.`,
        distribution.metadata.at('Metadata-Version'),
      );
  },
};

export const pythonMetadataVersion: Rule<Distribution> = {
  id: 'python/metadata-version',
  class: 'unsupported_version',
  level: 'error',
  summary: '`Metadata-Version` has a major above 2. A newer minor is a warning.',
  why: 'Installers must refuse a major version that they do not know, and PyPI refuses any unknown one.',
  example: 'demo-1.0.0.dist-info/METADATA:1: Metadata-Version is 3.0; PyPI takes 1.0 to 1.2 and 2.1 to 2.5.',
  fix: 'Build with a backend that writes metadata 2.1 to 2.5.',
  check(distribution, report): void {
    const { version = '', isNewer } = unknownMetadataVersion(distribution) ?? {};
    if (!isNewer) return;
    report(`Metadata-Version is ${version}; PyPI takes 1.0 to 1.2 and 2.1 to 2.5.`, {
      ...distribution.metadata.at('Metadata-Version'),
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
