import { baseName, normalise } from '../../../package/paths.js';
import { isSamplePath } from '../../../package/samples.js';
import { SHEBANG } from '../../../package/shebang.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { formatMode } from '../../../text/units.js';
import { textsOf } from '../../../util/fields.js';
import type { Gem } from '../model.js';
import { executablesOf, runtimeDependencies } from '../model.js';

const READABLE_BY_ALL = 0o004;
const ADD_TO_FILES = 'Add it to `spec.files`. If that comes from `git ls-files`, commit the file first.';

function neededFiles(gem: Gem): { field: string; path: string }[] {
  return [
    ...executablesOf(gem).map(({ path }) => ({ field: 'executables', path })),
    ...textsOf(gem.spec.fields.extensions).map((path) => ({ field: 'extensions', path: normalise(path) })),
  ];
}

export const gemMissingFile: Rule<Gem> = {
  id: 'gem/missing-file',
  class: 'schema_error',
  level: 'error',
  summary: 'A file of `executables` or `extensions` is not packed. For another of `files`, this is a warning.',
  why: 'The gem installs without its command, or its extension cannot be built.',
  example: 'metadata.gz: executables names "exe/demo", which is not in the gem.',
  fix: ADD_TO_FILES,
  check(gem, report): void {
    const needed = neededFiles(gem);
    const neededPaths = new Set(needed.map(({ path }) => path));
    const listed = textsOf(gem.spec.fields.files).flatMap((path) =>
      neededPaths.has(normalise(path)) ? [] : [{ field: 'files', path: normalise(path) }],
    );
    for (const { field, path } of [...needed, ...listed].filter((item) => !gem.files.has(item.path)))
      report(msg`${field} names ${quote(path)}, which is not in the gem.`, {
        ...gem.at(field),
        subject: path,
        ...(field === 'files' && { severity: 'warning', sharesCause: true }),
      });
  },
};

export const gemUnreadableFile: Rule<Gem> = {
  id: 'gem/unreadable-file',
  class: 'schema_error',
  level: 'error',
  summary: 'Other accounts cannot read a Ruby file on the load path. For any other file, this is a warning.',
  why: 'RubyGems keeps the modes. Once root has installed the gem, `require` fails for everyone else.',
  example: 'lib/demo.rb: The file has mode 0640, so other accounts cannot read it.',
  fix: 'Run `chmod -R a+rX .` before the build, or build under the umask 022.',
  check({ spec, files }, report): void {
    const loadPaths = new Set(textsOf(spec.fields.require_paths).map(normalise));
    const isOnLoadPath = (path: string): boolean =>
      loadPaths.has('') || [...loadPaths].some((folder) => path.startsWith(`${folder}/`));
    for (const [path, { type, mode, path: entry }] of files)
      if (type === 'file' && !(mode & READABLE_BY_ALL))
        report(`The file has mode ${formatMode(mode)}, so other accounts cannot read it.`, {
          entry,
          severity: path.endsWith('.rb') && isOnLoadPath(path) ? undefined : 'warning',
          sharesCause: true,
        });
  },
};

export const gemEmpty: Rule<Gem> = {
  id: 'gem/empty',
  class: 'schema_error',
  level: 'warning',
  summary: 'The gem has no files and no dependencies.',
  why: 'It installs, and users get nothing.',
  example: 'metadata.gz: The gem has no files and no dependencies.',
  fix: 'Check `spec.files`. `git ls-files` gives nothing outside a git checkout.',
  check(gem, report): void {
    if (gem.files.size === 0 && runtimeDependencies(gem).length === 0)
      report('The gem has no files and no dependencies.', gem.at('files'));
  },
};

export const gemNoShebang: Rule<Gem> = {
  id: 'gem/no-shebang',
  class: 'schema_error',
  level: 'warning',
  summary: 'An executable has no `#!` line.',
  why: 'RubyGems loads it as Ruby, so a compiled program fails, and a script cannot be run by its path.',
  example: 'exe/demo:1: The executable has no #! line.',
  fix: 'Start it with `#!/usr/bin/env ruby`. Wrap a compiled program in a Ruby script.',
  check(gem, report, { tree }): void {
    for (const file of executablesOf(gem).flatMap(({ path }) => gem.files.get(path) ?? []))
      if (file.type === 'file' && !tree.fact(SHEBANG, file))
        report('The executable has no #! line.', { entry: file.path, line: 1 });
  },
};

export const gemHoldsItself: Rule<Gem> = {
  id: 'gem/holds-itself',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'An earlier build of the gem is packed into it.',
  why: 'Each release then holds the ones before it, and doubles in size.',
  example: 'pkg/demo-0.9.0.gem: The file is a build of this gem.',
  fix: 'Leave `*.gem` out of `spec.files`.',
  check({ name, files }, report): void {
    for (const [path, entry] of files) {
      const fileName = baseName(path);
      if (fileName.startsWith(`${name}-`) && /^\d.*\.gem$/.test(fileName.slice(name.length + 1)) && !isSamplePath(path))
        report('The file is a build of this gem.', { entry: entry.path });
    }
  },
};
