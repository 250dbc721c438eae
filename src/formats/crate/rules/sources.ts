import { positionFinder } from '../../../documents/positions.js';
import { leavesRoot, resolveInside } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { memoize } from '../../../util/memoize.js';
import type { Crate } from '../cargo-toml.js';
import { REACH } from '../source/conditions.js';
import { walkModuleTree } from '../source/module-tree.js';
import { buildScriptOf } from '../targets.js';

const INCLUDE_FIX =
  'Add the file to `include` in Cargo.toml, or take it out of `exclude`; Cargo also leaves out what git ignores. `cargo package --list` shows what is packed.';
const OUTSIDE_FIX =
  "Cargo packs only the crate's own folder. Put a copy of the file there, or a symbolic link to it, and name that.";
/** A literal that is joined to the crate's folder, in the same statement or through a variable. */
const JOINED_TO_ROOT = /CARGO_MANIFEST_DIR"[^;"{}]{0,100}?(?:\.join\(\s*"|,\s*"\/)([\w./-]{1,200})"\)/g;
const ROOT_VARIABLE =
  /let (\w{1,100})\b[^;"]{0,100}"CARGO_MANIFEST_DIR"\)(?:[\s)?]|\.(?:unwrap|into|to_path_buf)\(\)|\.expect\("[^"]*"\)){0,50};/;

const moduleTreeOf = memoize(walkModuleTree);

export const crateMissingSource: Rule<Crate> = {
  id: 'crate/missing-source',
  class: 'schema_error',
  level: 'error',
  summary:
    '`mod` or an include macro names a file that is not packed, under a feature or a platform that users can choose. If only the docs or the benchmarks need it, this is a warning.',
  why: 'The crate does not compile. `cargo publish` notices only what the default features need on its own platform.',
  example: 'demo-1.0.0/src/lib.rs:1: "mod a" needs "src/a.rs", which is not in the crate.',
  fix: INCLUDE_FIX,
  check(crate, report): void {
    for (const {
      from,
      reference: { what, paths, reach },
      line,
    } of moduleTreeOf(crate).absent) {
      const [path = ''] = paths;
      const isOutside = leavesRoot(path);
      const caseNote = paths.map((candidate) => crate.tree.caseNote(candidate)).find((note) => note !== '') ?? '';
      report(
        msg`${quote(what)} needs ${quote(path)}, which ${isOutside ? 'lies outside' : 'is not in'} the crate${caseNote}.`,
        {
          entry: from.entry.path,
          line,
          subject: path,
          severity: reach === REACH.users ? undefined : 'warning',
          fix: isOutside
            ? OUTSIDE_FIX
            : caseNote === ''
              ? undefined
              : 'Spell the name as the file has it: on Linux, letter case counts.',
        },
      );
    }
  },
};

export const crateUnfollowedSource: Rule<Crate> = {
  id: 'crate/unfollowed-source',
  class: 'size_limit_exceeded',
  level: 'note',
  summary:
    'A source is past a limit on size, or its brackets do not add up, so the files that it names were not looked for.',
  why: 'A fault behind that source goes unnoticed.',
  example: 'demo-1.0.0/src/lib.rs: The source is too large or is not well-formed, so its modules were not followed.',
  fix: 'The crate may well be sound. To be sure, run `cargo package --all-features`.',
  check(crate, report): void {
    for (const { entry } of moduleTreeOf(crate).unread)
      report('The source is too large or is not well-formed, so its modules were not followed.', {
        entry: entry.path,
        sharesCause: true,
      });
  },
};

function* pathsJoinedToRoot(script: string): Generator<RegExpExecArray> {
  yield* script.matchAll(JOINED_TO_ROOT);
  const variable = ROOT_VARIABLE.exec(script)?.[1];
  if (variable) yield* script.matchAll(new RegExp(`\\b${variable}\\)?\\s{0,100}\\.join\\("([\\w./-]{1,200})"\\)`, 'g'));
}

export const crateBuildScriptPath: Rule<Crate> = {
  id: 'crate/build-script-path',
  class: 'schema_error',
  level: 'warning',
  summary: 'The build script joins a name to `CARGO_MANIFEST_DIR`, and nothing of that name is packed.',
  why: 'If the script needs the file, the crate does not build.',
  example: 'demo-1.0.0/build.rs:1: The build script names "vendor/a.c", which is not in the crate.',
  fix: INCLUDE_FIX,
  check(crate, report): void {
    const { tree } = crate;
    const entry = tree.get(buildScriptOf(crate) ?? '');
    const script =
      (entry &&
        tree
          .bytes(entry)
          ?.toString()
          .replace(/^[ \t]*\/\/.*/gm, '')) ??
      '';
    // A script that looks before it reads gets by without the file.
    if (/\.(?:exists|is_file|is_dir)\(\)/.test(script)) return;
    const seen = new Set<string>();
    for (const { 1: written = '', index } of pathsJoinedToRoot(script)) {
      const path = resolveInside(written);
      if (!path || /^(?:\.git|target)\b/.test(path) || seen.has(path) || seen.add(path).size > 100) continue;
      if (!tree.paths.some((packed) => `${packed}/`.startsWith(`${path}/`)))
        report(msg`The build script names ${quote(path)}, which is not in the crate.`, {
          entry: entry?.path,
          line: positionFinder(script)(index).line,
          subject: path,
        });
    }
  },
};
