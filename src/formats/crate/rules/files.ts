import { resolveInside } from '../../../package/paths.js';
import { LICENSE_FILE, README_FILE } from '../../../package/root-folder.js';
import { isSamplePath } from '../../../package/samples.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { fieldName, msg, quote } from '../../../text/message.js';
import type { Pointer } from '../../../text/pointer.js';
import { formatSize, MiB } from '../../../text/units.js';
import { sumOf } from '../../../util/collections.js';
import { fieldsOf, isObject, listOf, textOf } from '../../../util/fields.js';
import type { Crate } from '../cargo-toml.js';
import { buildScriptOf, defaultPathsOf } from '../targets.js';

const DEFAULT_TARGET = /^src\/(?:lib\.rs$|main\.rs$|bin\/)/;

/** `whenTrue` is the file that the value `true` stands for. */
function requireFile({ manifest, tree }: Crate, pointer: Pointer, report: ReportFault, whenTrue: string = ''): void {
  const value = manifest.get(...pointer);
  const path = value === true ? whenTrue : textOf(value);
  if (path !== '' && !tree.has(resolveInside(path) ?? path))
    report(
      msg`${fieldName(pointer)} names ${quote(path)}, which is not in the crate${tree.caseNote(path)}.`,
      manifest.at(...pointer),
    );
}

function reportPathlessTargets(crate: Crate, report: ReportFault): void {
  const { manifest, tree } = crate;
  if (isObject(manifest.fields.lib) && !manifest.fields.lib.path && !tree.has('src/lib.rs'))
    report('[lib] has no path, and src/lib.rs is not in the crate.', manifest.at('lib'));
  for (const [index, { name, path }] of listOf(manifest.fields.bin).map(fieldsOf).entries()) {
    // The edition of 2015 also tries these two for any program.
    const candidates = [...defaultPathsOf(crate, textOf(name)), 'src/main.rs', `src/${textOf(name)}.rs`];
    if (!path && !candidates.some((candidate) => tree.has(candidate)))
      report(
        msg`The program ${quote(name)} has no path, and ${quote(candidates[0])} is not in the crate.`,
        manifest.at('bin', index),
      );
  }
}

export const crateMissingTarget: Rule<Crate> = {
  id: 'crate/missing-target',
  class: 'schema_error',
  level: 'error',
  summary: 'A library, binary or build script is not packed, or the crate has no target.',
  why: 'Every project that depends on the crate fails to build.',
  example:
    'demo-1.0.0/Cargo.toml:1: The crate has no target: no src/lib.rs, src/main.rs or src/bin/, and none declared.',
  fix: 'Check `include` and `exclude` in Cargo.toml; `cargo package --list` shows what is packed.',
  check(crate, report): void {
    const { manifest, tree } = crate;
    const targets: Pointer[] = [
      ['lib', 'path'],
      ...listOf(manifest.fields.bin).map((_, index) => ['bin', index, 'path']),
    ];
    for (const pointer of targets) requireFile(crate, pointer, report);
    requireFile(crate, ['package', 'build'], report, 'build.rs');
    if (!targets.some((pointer) => manifest.get(...pointer)) && !tree.some(DEFAULT_TARGET))
      report('The crate has no target: no src/lib.rs, src/main.rs or src/bin/, and none declared.', manifest.at());
    else reportPathlessTargets(crate, report);
    if (crate.fields.links !== undefined && buildScriptOf(crate) === undefined)
      report('links is set, but the crate has no build script.', manifest.at('package', 'links'));
  },
};

export const crateMissingFile: Rule<Crate> = {
  id: 'crate/missing-file',
  class: 'schema_error',
  level: 'warning',
  summary: 'The `readme` or `license-file` is not packed.',
  why: 'Users and licence scanners look for the file where the manifest says it is.',
  example: 'demo-1.0.0/Cargo.toml:6: package.readme names "README.md", which is not in the crate.',
  fix: 'Check `include` and `exclude` in Cargo.toml; `cargo package --list` shows what is packed.',
  check(crate, report): void {
    requireFile(crate, ['package', 'readme'], report, 'README.md');
    requireFile(crate, ['package', 'license-file'], report);
  },
};

export const crateNoLicenseText: Rule<Crate> = {
  id: 'crate/no-license-text',
  class: 'schema_error',
  level: 'warning',
  summary: 'The crate ships no licence text.',
  why: 'Most licences require their text in every copy, and distributions cannot package the crate without it.',
  example: 'demo-1.0.0/Cargo.toml:5: The crate has no LICENSE or COPYING file.',
  fix: 'Put the licence file, or a link to it, beside Cargo.toml.',
  check({ manifest, fields, tree }, report): void {
    if (!fields['license-file'] && !tree.some(LICENSE_FILE) && !tree.has('AUTHORS'))
      report('The crate has no LICENSE or COPYING file.', manifest.at('package', 'license'));
  },
};

export const crateLinkText: Rule<Crate> = {
  id: 'crate/link-text',
  class: 'schema_error',
  level: 'warning',
  summary: 'A licence or readme holds only a path, as git writes a symbolic link where it cannot make one.',
  why: 'The crate ships without the text.',
  example: 'demo-1.0.0/LICENSE-MIT: The file holds only the path "../LICENSE-MIT".',
  fix: 'Publish from Linux or macOS, or from a checkout with `core.symlinks` on.',
  check({ tree }, report): void {
    for (const [path, entry] of tree.files) {
      const text = LICENSE_FILE.test(path) || README_FILE.test(path) ? tree.bytes(entry)?.toString().trim() : undefined;
      if (text && /^\.\.[\\/]\S*$/.test(text))
        report(msg`The file holds only the path ${quote(text)}.`, { entry: entry.path });
    }
  },
};

export const crateTestData: Rule<Crate> = {
  id: 'crate/test-data',
  class: 'unwanted_content',
  level: 'note',
  summary: 'The crate is over 1 MiB, and four fifths of it are tests, benchmarks or examples.',
  why: 'Every user downloads them, and Cargo builds none of them for a dependency.',
  example: "1.1 MiB of the crate's 1.1 MiB are in folders of tests, benchmarks or examples.",
  fix: 'List what to ship in `include`, in Cargo.toml.',
  check({ tree }, report, { size, archive: { fileBytes } }): void {
    const isSample = (path: string): boolean => isSamplePath(path) || /(?:^|\/)bench(?:marks?)?\//.test(path);
    const samples = size > MiB ? sumOf(tree.files, ([path, entry]) => (isSample(path) ? entry.size : 0)) : 0;
    if (samples > fileBytes * 0.8)
      report(
        `${formatSize(samples)} of the crate's ${formatSize(fileBytes)} are in folders of tests, benchmarks or examples.`,
      );
  },
};
