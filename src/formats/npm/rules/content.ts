import type { Entry } from '../../../archive/entry.js';
import { baseName, normalise, resolveInside } from '../../../package/paths.js';
import { isSamplePath } from '../../../package/samples.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../text/message.js';
import { formatSize } from '../../../text/units.js';
import { groupBy, sumOf } from '../../../util/collections.js';
import { fieldsOf, textOf, textsOf } from '../../../util/fields.js';
import { compareBytes } from '../../../util/strings.js';
import { bundledDependencies, installedPackages } from '../dependencies.js';
import type { NpmPackage } from '../package-json.js';

/** What npm packs whatever `files` says, and its like. */
const PAPERWORK = /^(?:package\.json|(?:readme|licen[cs]e|copying|notice|changelog|changes|history)(?:[-_.][^/]*)?)$/i;
const COVERAGE_REPORT =
  /^(?:[^/]+\/)?coverage\/(?=lcov\.info$|lcov-report\/|coverage-final\.json$|clover\.xml$|tmp\/coverage-)/;
const BULK_FOLDER = /^(?:tests?|\.github|coverage)(?=\/)|(?<=^|\/)__(?:tests|fixtures|snapshots)__(?=\/)/;
const VIDEO = /\.(?:mp4|mov|webm|mkv|avi)$/i;
const MIN_BULK_BYTES = 5_000_000;
/** How many folders and videos are looked for in the scripts. */
const MAX_BULK_PARTS = 20;

export const npmNoContent: Rule<NpmPackage> = {
  id: 'npm/no-content',
  class: 'schema_error',
  level: 'error',
  summary: 'The package holds only its manifest, readme, licence and changelog, and has no dependencies.',
  why: 'It installs, and there is nothing to import.',
  example: 'package/package.json:5: Nothing but "README.md", "package.json" is packed.',
  fix: 'Build before packing, and check `files`. For a package that is meant to be empty, set `"files": []`.',
  check({ manifest, tree, references, maps, installCommands }, report): void {
    const { files } = manifest.fields;
    // A field that names a file has its own finding, unless the file is the manifest.
    const namesAFile = references.length + maps.targets.length + installCommands.length > 0;
    const isMeantEmpty = (Array.isArray(files) && files.length === 0) || installedPackages(manifest.fields).length > 0;
    if (namesAFile || isMeantEmpty || !tree.paths.every((path) => PAPERWORK.test(path))) return;
    const absent = textsOf(files)
      .flatMap((item) => resolveInside(item) || [])
      .filter((path) => !tree.has(path) && !/[*!]/.test(path));
    report(msg`Nothing but ${quoteSome(tree.paths.sort(compareBytes))} is packed.`, {
      ...manifest.at('files'),
      absent: absent.length > 0 ? absent : undefined,
    });
  },
};

export const npmMissingBundledDependency: Rule<NpmPackage> = {
  id: 'npm/missing-bundled-dependency',
  class: 'schema_error',
  level: 'error',
  summary: 'A dependency is marked as bundled, but is not packed.',
  why: 'npm does not fetch a bundled dependency, so it is missing after the install.',
  example: 'package/package.json:9: The dependency "a" is marked as bundled, but node_modules does not hold it.',
  fix: 'Run `npm install` before packing, or take it out of `bundleDependencies`. npm does not bundle what a workspace has hoisted.',
  check({ manifest, tree }, report): void {
    const { field, names } = bundledDependencies(manifest.fields);
    for (const name of names) {
      if (!Object.hasOwn(fieldsOf(manifest.fields.dependencies), name) || tree.has(`node_modules/${name}/package.json`))
        continue;
      report(msg`The dependency ${quote(name)} is marked as bundled, but node_modules does not hold it.`, {
        ...manifest.at(field),
        subject: name,
      });
    }
  },
};

export const npmLeftover: Rule<NpmPackage> = {
  id: 'npm/leftover',
  class: 'unwanted_content',
  level: 'warning',
  summary: "The package's own earlier tarball, or a coverage report, is packed.",
  why: 'Every user downloads it. A tarball that holds the one before it doubles with each release.',
  example: 'package/demo-0.9.0.tgz: The file is an earlier tarball of this package.',
  fix: 'Delete it before packing, or list what to ship in `files`.',
  check({ manifest, tree }, report, { root }): void {
    const stem = textOf(manifest.fields.name).replace(/^@/, '').replace('/', '-');
    const reports = new Set<string>();
    for (const [path, entry] of tree.files) {
      const folder = COVERAGE_REPORT.exec(path)?.[0];
      if (folder && !isSamplePath(path)) reports.add(folder);
      const isOwn = path.endsWith('.tgz') && baseName(path).replace(/-v?\d+\.\d+\.\d.*/, '') === stem;
      if ((isOwn && !isSamplePath(path)) || path === 'package.tgz')
        report('The file is an earlier tarball of this package.', { entry: entry.path });
    }
    for (const folder of reports) report('The folder is the output of a coverage run.', { entry: root + folder });
  },
};

/** The folder of tests, or the video, that a file belongs to. */
function bulkPartOf(path: string): string | undefined {
  const folder = BULK_FOLDER.exec(path);
  return folder ? `${path.slice(0, folder.index)}${folder[0]}/` : VIDEO.test(path) ? path : undefined;
}

/** Whether a field of the manifest leads into a part, or a script outside all such parts has its name in a string. */
function isUsed({ tree, references, maps }: NpmPackage, part: string): boolean {
  const exact = maps.targets.filter(({ isPattern, path }) => !isPattern || normalise(path).startsWith(part));
  const named = [...references.map(({ file }) => file), ...exact.flatMap(({ files }) => files)];
  if (named.some((path) => path?.startsWith(part))) return true;
  const name = baseName(part);
  const spellings = part.endsWith('/') ? [`./${name}/`, `./${name}'`, `./${name}"`, `'${name}/`, `"${name}/`] : [name];
  return [...tree.files].some(([path, entry]) => {
    const bytes =
      /\.[cm]?js$/.test(path) && !bulkPartOf(path) && !/\.config\.\w+$|file\.js$/.test(path) && tree.bytes(entry);
    return bytes && spellings.some((spelling) => bytes.includes(spelling));
  });
}

export const npmAccidentalBulk: Rule<NpmPackage> = {
  id: 'npm/accidental-bulk',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'Tests, CI files, coverage or videos that no script uses make up over 5 MB, and over half of the package.',
  why: 'Every user downloads them with each install.',
  example: 'package/test/: 4.8 MiB of the package\'s 4.8 MiB are in "test/", which no script uses.',
  fix: 'List what to ship in `files`.',
  check(npm, report, { root }): void {
    const sizeOf = (files: Iterable<[string, Entry]>): number => sumOf(files, ([, { size }]) => size);
    const total = sizeOf(npm.tree.files);
    const isBulky = (bytes: number): boolean => bytes > MIN_BULK_BYTES && bytes > total / 2;
    if (!isBulky(total)) return;
    const parts = [...groupBy(npm.tree.files, ([path]) => bulkPartOf(path) ?? '')]
      .flatMap(([part, files]) => (part === '' ? [] : [{ part, bytes: sizeOf(files) }]))
      .sort((a, b) => b.bytes - a.bytes)
      .slice(0, MAX_BULK_PARTS);
    if (!isBulky(sumOf(parts, ({ bytes }) => bytes))) return;
    const unused = parts.filter(({ part }) => !isUsed(npm, part));
    const bulk = sumOf(unused, ({ bytes }) => bytes);
    if (!isBulky(bulk)) return;
    const names = unused.map(({ part }) => part);
    report(
      msg`${formatSize(bulk)} of the package's ${formatSize(total)} are in ${quoteSome(names)}, which no script uses.`,
      { entry: root + names[0] },
    );
  },
};
