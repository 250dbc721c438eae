import { resolveInside } from '../../../package/paths.js';
import { LICENSE_FILE } from '../../../package/root-folder.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { fieldName, msg, quote } from '../../../text/message.js';
import type { Pointer } from '../../../text/pointer.js';
import { listOf, textOf } from '../../../util/fields.js';
import type { Crate } from '../cargo-toml.js';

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
    if (!fields['license-file'] && !tree.some(LICENSE_FILE))
      report('The crate has no LICENSE or COPYING file.', manifest.at('package', 'license'));
  },
};
