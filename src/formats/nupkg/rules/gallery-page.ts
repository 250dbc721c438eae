import { isUtf8 } from 'node:buffer';
import type { Entry } from '../../../archive/entry.js';
import type { FileTree } from '../../../package/file-tree.js';
import { percentDecode } from '../../../package/paths.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { formatSize, MiB } from '../../../text/units.js';
import { IS_IMAGE } from '../icon.js';
import type { NugetPackage } from '../nuspec.js';

const MAX_LENGTH = { description: 4000, version: 64 };
const MAX_FILE_BYTES = MiB;

/** A kind of file that the gallery shows, by the element that names it. */
const PAGE_FILES: Record<string, { expected: string; accepts(file: Entry, tree: FileTree): boolean }> = {
  readme: { expected: 'a .md file with content', accepts: ({ path, size }) => size > 0 && /\.md$/i.test(path) },
  icon: { expected: 'a PNG or JPEG image', accepts: (file, tree) => tree.fact(IS_IMAGE, file) === true },
  license: {
    expected: 'a .txt or .md file, or one without an extension',
    accepts: ({ path }) => /\.(?:txt|md)$|(?:^|\/)[^./]+$/i.test(path),
  },
};

/** The gallery's test for text: no control character but tab, line break and form feed. UTF-16 fails it. */
function isPlainText(bytes: Buffer): boolean {
  return bytes.every((byte) => byte >= 32 || [9, 10, 12, 13].includes(byte));
}

/** The elements that name a file for the page. */
function namingElements({ nuspec, isSymbols }: NugetPackage): string[] {
  if (isSymbols) return [];
  return Object.keys(PAGE_FILES).filter(
    (name) => nuspec.text(name) !== '' && (name !== 'license' || nuspec.hasLicenseFile),
  );
}

function absentElements({ nuspec, isSymbols }: NugetPackage): string[] {
  return isSymbols ? [] : ['readme', 'license', 'authors', 'icon'].filter((name) => nuspec.text(name) === '');
}

export const nupkgMissingFile: Rule<NugetPackage> = {
  id: 'nupkg/missing-file',
  class: 'schema_error',
  level: 'error',
  summary: 'The readme, icon or licence file is not packed under that exact name.',
  why: 'The push fails with HTTP 400.',
  example: 'Demo.Lib.nuspec:11: icon names "Icon.png", which is not in the package ("icon.png" differs in case).',
  fix: 'Add the file with Pack="true", and match its letter case.',
  check(nuget, report): void {
    const { nuspec, tree } = nuget;
    for (const name of namingElements(nuget)) {
      const path = nuspec.text(name);
      if (!tree.has(path))
        report(msg`${name} names ${quote(path)}, which is not in the package${tree.caseNote(path)}.`, nuspec.at(name));
    }
  },
};

function reportEncoding({ nuspec }: NugetPackage, path: string, bytes: Buffer | undefined, report: ReportFault): void {
  const details = { ...nuspec.at('license'), fix: 'Save the licence as plain text in UTF-8.' };
  if (bytes && !isPlainText(bytes)) report(msg`The license ${quote(path)} is not plain text in UTF-8.`, details);
  else if (bytes && !isUtf8(bytes))
    report(msg`The license ${quote(path)} is not valid UTF-8, so the gallery garbles it.`, {
      ...details,
      severity: 'warning',
    });
}

export const nupkgUploadFile: Rule<NugetPackage> = {
  id: 'nupkg/upload-file',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The gallery refuses the readme, icon or licence file for its type, size or encoding.',
  why: 'The push fails with HTTP 400.',
  example: 'Demo.Lib.nuspec:11: The icon "icon.png" is not a PNG or JPEG image.',
  fix: 'Use a .md readme, a PNG or JPEG icon and a .txt or .md licence, each of up to 1 MiB.',
  check(nuget, report): void {
    const { nuspec, tree } = nuget;
    for (const name of namingElements(nuget)) {
      const path = nuspec.text(name);
      const [file, kind] = [tree.get(path), PAGE_FILES[name]];
      if (!file || !kind) continue;
      if (file.size > MAX_FILE_BYTES)
        report(msg`The ${name} ${quote(path)} has ${formatSize(file.size)}; the gallery takes 1 MiB.`, nuspec.at(name));
      else if (!kind.accepts(file, tree))
        report(msg`The ${name} ${quote(path)} is not ${kind.expected}.`, nuspec.at(name));
      else if (name === 'license') reportEncoding(nuget, path, tree.bytes(file), report);
    }
  },
};

export const nupkgUploadMetadata: Rule<NugetPackage> = {
  id: 'nupkg/upload-metadata',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary:
    'The gallery refuses a long description or version, or a `license` without the `licenseUrl` that matches it.',
  why: 'The push fails with HTTP 400.',
  example: 'Demo.Lib.nuspec:3: With license, the gallery requires a licenseUrl of "https://licenses.nuget.org/MIT".',
  fix: 'Write the package with `dotnet pack`. It adds the licenseUrl.',
  check({ nuspec, isSymbols }, report): void {
    for (const [name, most] of Object.entries(MAX_LENGTH)) {
      const length = nuspec.metadata?.child(name)?.textLength ?? 0;
      if (length > most) report(`The ${name} has ${length} characters; the gallery takes ${most}.`, nuspec.at(name));
    }
    const license = nuspec.text('license');
    if (isSymbols || license === '') return;
    const expected = nuspec.hasLicenseFile
      ? 'https://aka.ms/deprecateLicenseUrl'
      : `https://licenses.nuget.org/${license.replaceAll(' ', '%20')}`;
    if (percentDecode(nuspec.text('licenseUrl')) !== percentDecode(expected))
      report(msg`With license, the gallery requires a licenseUrl of ${quote(expected)}.`, nuspec.at('licenseUrl'));
  },
};

export const nupkgIncompleteMetadata: Rule<NugetPackage> = {
  id: 'nupkg/incomplete-metadata',
  class: 'schema_error',
  level: 'warning',
  summary: 'The package has no readme, licence or authors.',
  why: "The gallery page lacks them, and a version's metadata cannot be changed.",
  example: 'Demo.Lib.nuspec:3: The nuspec has no readme.',
  fix: 'Set PackageReadmeFile, PackageLicenseExpression and Authors.',
  check(nuget, report): void {
    const { nuspec } = nuget;
    for (const name of absentElements(nuget))
      if (name !== 'icon' && nuspec.text(`${name}Url`) === '') report(`The nuspec has no ${name}.`, nuspec.at(name));
  },
};

export const nupkgDeprecatedUrl: Rule<NugetPackage> = {
  id: 'nupkg/deprecated-url',
  class: 'schema_error',
  level: 'warning',
  summary: 'The licence or icon is given only by URL.',
  why: 'What a URL shows can change after the release, so NuGet has deprecated both.',
  example: 'Demo.Lib.nuspec:9: licenseUrl is set without license.',
  fix: 'Use PackageLicenseExpression and PackageIcon.',
  check(nuget, report): void {
    const { nuspec } = nuget;
    for (const name of absentElements(nuget))
      if (nuspec.text(`${name}Url`) !== '') report(`${name}Url is set without ${name}.`, nuspec.at(`${name}Url`));
  },
};
