import { baseLabel, isExecutable, shippedPaths } from '../../package/change.js';
import { NATIVE_HEADER } from '../../package/native-header.js';
import type { Package } from '../../package/package.js';
import { baseName, normalise, relativeTo } from '../../package/paths.js';
import { isSamplePath } from '../../package/samples.js';
import { SHEBANG } from '../../package/shebang.js';
import { msg, quoteSome } from '../../text/message.js';
import { formatMode } from '../../text/units.js';
import type { Rule } from '../rule.js';

const FILE_KINDS: [kind: string, pattern: RegExp][] = [
  ['py.typed marker', /(?:^|\/)py\.typed$/],
  ['style sheet', /\.(?:s?css|sass|less|styl)$/i],
  ['template', /\.(?:html?|j2|jinja2?|hbs|handlebars|ejs|mustache|njk|liquid|pug|tpl|tmpl|mako|ftl|vm)$/i],
  ['native library', /\.(?:so(?:\.\d+){0,3}|dylib|jnilib|dll|pyd|node|wasm)$/i],
  [
    'licence file',
    /(?:^|[/_-])(?:un)?(?:licen[cs]es?|copying)(?:[-_][^/.]{0,40})?(?:\/|$|\.(?![cm]?[jt]sx?$|pyi?$|rs$|class$))/i,
  ],
];

export const changeFileKindGone: Rule = {
  id: 'change/file-kind-gone',
  class: 'schema_error',
  level: 'warning',
  summary:
    'The base has `py.typed`, style sheets, templates, a native library or a licence file, and the package has none.',
  why: 'A change to the build most often dropped them, and no test run in the repository notices.',
  example: 'The package has no style sheet; version "0.9.0" has "a.css", "b.css".',
  fix: "Add the files to the packer's list, or to the step of the build that copies them.",
  checkChange(change, report): void {
    const { before, after } = change;
    for (const [kind, pattern] of FILE_KINDS) {
      const had = shippedPaths(before).filter((path) => pattern.test(path));
      if (had.length > 0 && !shippedPaths(after).some((path) => pattern.test(path)))
        report(msg`The package has no ${kind}; ${baseLabel(change)} has ${quoteSome(had)}.`, { subject: kind });
    }
  },
};

/** A shell runs these even without a `#!` line. */
const NAMED_AS_PROGRAM = /\.sh$|(?:^|\/)s?bin\/[^/.]+$/;

function isProgram({ tree }: Package, path: string): boolean {
  const entry = tree.get(path);
  if (!entry) return false;
  // A statically linked program passes for a library, but has no extension.
  const isNative = tree.fact(NATIVE_HEADER, entry) !== undefined && !baseName(path).includes('.');
  return isNative || tree.fact(SHEBANG, entry) !== undefined || NAMED_AS_PROGRAM.test(path);
}

export const changeExecuteBitLost: Rule = {
  id: 'change/execute-bit-lost',
  class: 'schema_error',
  level: 'warning',
  summary:
    'A program or script that is executable in the base is no longer. A file whose bit the installer sets is spared.',
  why: 'Running it fails with "permission denied".',
  example: 'bin/run.sh: The mode is 0644; in the base it is 0755.',
  fix: 'Set the bit before packing. Windows has none, and upload-artifact and some packers drop it.',
  checkChange(change, report): void {
    const {
      pkg,
      files,
      after: { declarations = [] },
    } = change;
    const commands = new Set(
      declarations.flatMap(({ kind, value }) => (kind === 'command' ? pkg.root + normalise(value) : [])),
    );
    for (const { before, after } of files.pairs) {
      if (!isExecutable(before) || isExecutable(after) || after.type !== 'file') continue;
      const path = normalise(after.path);
      if (commands.has(path) || isSamplePath(relativeTo(pkg.root, path)) || !isProgram(pkg, path)) continue;
      report(msg`The mode is ${formatMode(after.mode)}; in ${baseLabel(change)} it is ${formatMode(before.mode)}.`, {
        entry: after.path,
        sharesCause: true,
      });
    }
  },
};
