import { clean } from '@renovatebot/pep440';
import type { Pointer, Where } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import type { Package } from '../../rules/package.js';
import type { Tree } from '../../rules/tree.js';
import type { Description } from '../profile.js';
import type { Headers } from './headers.js';
import { flag } from './rules.js';

const KNOWN_METADATA = /^(?:1\.[0-2]|2\.[1-5])$/;
const MAX_SUMMARY = 512;
const MAX_URL_LABEL = 32;
/** Where pyproject.toml keeps what a header holds. */
const PROJECT_KEYS: Record<string, string> = {
  Name: 'name',
  Version: 'version',
  Summary: 'description',
  'Requires-Dist': 'dependencies',
  'Project-URL': 'urls',
  Classifier: 'classifiers',
  'License-File': 'license-files',
  'License-Expression': 'license',
};

export function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, '_');
}

/** The PEP 440 spelling; undefined for what is no version. */
export function normalVersion(version: string): string | undefined {
  return (version.length <= 256 && clean(version)) || undefined;
}

/** Equal for equal versions: `1.0` is `1.0.0`. */
function comparableVersion(version: string): string {
  return (normalVersion(version) ?? version).replace(/^(?:\d+!)?\d+(?:\.\d+)*/, (release) =>
    release.replace(/(?:\.0)+$/, ''),
  );
}

/** Compares the metadata with the name and version that a file or folder name gives. */
export function checkSameIdentity(pkg: Package, metadata: Headers, place: string, name: string, version: string): void {
  const compared = [
    ['Name', name, normalName],
    ['Version', version, comparableVersion],
  ] as const;
  for (const [key, written, canonical] of compared) {
    const declared = metadata.value(key);
    if (declared === '' || canonical(declared) === canonical(written)) continue;
    flag(pkg, 'python/identity-mismatch', `${key} is ${quote(declared)}, but ${place} says ${quote(written)}.`, {
      ...metadata.at(key),
      subject: place,
    });
  }
}

function checkRequired(pkg: Package, metadata: Headers): void {
  const [format, name, version] = [
    metadata.value('Metadata-Version'),
    metadata.value('Name'),
    metadata.value('Version'),
  ];
  const required = [
    ['Metadata-Version', /^\d+\.\d+$/.test(format)],
    ['Name', /^[a-z\d](?:[\w.-]*[a-z\d])?$/i.test(name)],
    ['Version', normalVersion(version)],
  ] as const;
  for (const [key, isValid] of required) {
    const value = metadata.value(key);
    if (!isValid)
      flag(
        pkg,
        'python/metadata',
        value === '' ? `${key} is missing.` : `${key} is ${quote(value)}, which is not valid.`,
        metadata.at(key),
      );
    else if (metadata.all(key).length > 1)
      flag(pkg, 'python/metadata', `${key} is given more than once.`, metadata.all(key)[1]?.where);
  }
  if (required[0][1] && !KNOWN_METADATA.test(format)) {
    const severity = Number.parseInt(format, 10) > 2 ? 'error' : 'warning';
    flag(pkg, 'python/metadata-version', `Metadata-Version is ${format}; PyPI takes 1.0 to 1.2 and 2.1 to 2.5.`, {
      ...metadata.at('Metadata-Version'),
      severity,
    });
  }
}

async function checkUploadable(pkg: Package, metadata: Headers): Promise<void> {
  const refuse = (message: string, where: Where): void => flag(pkg, 'python/upload-metadata', message, where);
  const [version, summary, expression] = [
    metadata.value('Version'),
    metadata.value('Summary'),
    metadata.value('License-Expression'),
  ];
  if (version.includes('+'))
    flag(pkg, 'python/local-version', `The version ${quote(version)} has a local part.`, metadata.at('Version'));
  for (const { value, where } of metadata.all('Requires-Dist')) {
    const name = /^([\w.-]+)\s*(?:\[[^\]]*\]\s*)?@/.exec(value)?.[1];
    if (name)
      flag(pkg, 'python/url-dependency', `The dependency ${quote(name)} is given by URL.`, { ...where, subject: name });
  }
  if ([...summary].length > MAX_SUMMARY)
    refuse(`Summary has ${[...summary].length} characters; PyPI takes ${MAX_SUMMARY}.`, metadata.at('Summary'));
  for (const { value, where } of metadata.all('Project-URL')) {
    const label = value.split(',', 1)[0]?.trim() ?? '';
    if ([...label].length > MAX_URL_LABEL)
      refuse(`The URL label ${quote(label)} has more than ${MAX_URL_LABEL} characters.`, where);
  }
  for (const { value, where } of metadata.all('Classifier'))
    if (/^Private ::/i.test(value)) refuse(`The classifier ${quote(value)} keeps the package off PyPI.`, where);
  if (expression && !(await import('../../rules/spdx.js')).isSpdxExpression(expression)) {
    refuse(
      `License-Expression is ${quote(expression)}, which is no SPDX expression.`,
      metadata.at('License-Expression'),
    );
  }
}

/** The rules that wheels and sdists share. `licenseFolder` is where `License-File` paths count from. */
export async function checkMetadata(pkg: Package, metadata: Headers, tree: Tree, licenseFolder: string): Promise<void> {
  checkRequired(pkg, metadata);
  await checkUploadable(pkg, metadata);
  const [major = 0, minor = 0] = metadata.value('Metadata-Version').split('.').map(Number);
  for (const { value, where } of major === 2 && minor >= 4 ? metadata.all('License-File') : []) {
    const path = licenseFolder + value;
    if (!tree.has(path))
      flag(
        pkg,
        'python/missing-license-file',
        `License-File names ${quote(value)}, but ${quote(path)} is not packed${tree.caseNote(path)}.`,
        { ...where, subject: value },
      );
  }
  const where = { entry: metadata.entry.path };
  if (!metadata.hasBody && !metadata.value('Description'))
    flag(pkg, 'python/no-description', 'The metadata has no long description.', where);
  const hasLicense =
    ['License', 'License-Expression', 'License-File'].some((key) => metadata.value(key)) ||
    metadata.all('Classifier').some(({ value }) => value.startsWith('License ::'));
  if (!hasLicense && !tree.some(/^(?:[^/]+\.dist-info\/)?(?:licen[cs]e|copying)/i))
    flag(pkg, 'python/no-license', 'The package has no licence field, file or classifier.', where);
}

export function describe(metadata: Headers, variant: string, details: Description['details']): Description {
  const [name, version] = [metadata.value('Name'), metadata.value('Version')];
  const translate = ([key = '']: Pointer): Pointer | undefined =>
    PROJECT_KEYS[key] ? ['project', PROJECT_KEYS[key]] : undefined;
  return {
    identity:
      name && version
        ? {
            ecosystem: 'pypi',
            name,
            version,
            variant,
            canonical: { name: normalName(name), version: comparableVersion },
            versionAt: metadata.at('Version'),
          }
        : undefined,
    origin: {
      entry: metadata.entry.path,
      fileName: 'pyproject.toml',
      namePointer: ['project', 'name'],
      name,
      translate,
    },
    details: {
      summary: metadata.value('Summary'),
      metadata_version: metadata.value('Metadata-Version'),
      license: metadata.value('License-Expression') || metadata.value('License').split('\n', 1)[0],
      requires_python: metadata.value('Requires-Python'),
      dependencies: metadata.all('Requires-Dist').map(({ value }) => value),
      ...details,
    },
  };
}
