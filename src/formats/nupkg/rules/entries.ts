import { filesOf } from '../../../archive/entry.js';
import { normalise, percentDecode } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { formatTime } from '../../../text/units.js';
import { repeatsIn } from '../../../util/collections.js';
import { topLevelNuspecs } from '../nuspec.js';

/** A zip's times have no zone, so one may seem up to a day ahead. */
const DAY_SECONDS = 86_400;

export const nupkgUploadEntry: Rule = {
  id: 'nupkg/upload-entry',
  class: 'invalid_archive',
  level: 'error',
  kind: 'upload',
  summary:
    'The gallery refuses an entry: a second `.nuspec`, a name that repeats in another case, `//` in a name, or a date in the future.',
  why: 'The push fails with HTTP 400.',
  example: 'a/b.nuspec: The package has a second .nuspec.',
  fix: 'Write the package with `dotnet pack`.',
  checkPackage(pkg, report): void {
    const files = filesOf(pkg.entries);
    const nuspecs = topLevelNuspecs(pkg);
    const repeats = new Set(repeatsIn(files, ({ path }) => normalise(percentDecode(path)).toLowerCase()));
    for (const [index, entry] of files.entries()) {
      const path = percentDecode(entry.path);
      const refuse = (subject: string, message: string): void => report(message, { entry: entry.path, subject });
      // Several at the top are nupkg/nuspec's to report.
      if (nuspecs.length === 1 && entry !== nuspecs[0] && /\.nuspec$/i.test(path))
        refuse('nuspec', 'The package has a second .nuspec.');
      if (repeats.has(index))
        refuse('case', 'An earlier entry has this name, when case and percent-encoding are ignored.');
      if (/[\\/]{2}/.test(path)) refuse('slash', 'The name has a doubled slash.');
      if (entry.mtime > Date.now() / 1000 + DAY_SECONDS)
        refuse('time', `The entry is dated ${formatTime(entry.mtime)}, which is in the future.`);
    }
  },
};

export const nupkgLooseAssembly: Rule = {
  id: 'nupkg/loose-assembly',
  class: 'schema_error',
  level: 'warning',
  summary: 'An assembly lies directly in `lib/`, with no target framework.',
  why: 'The package restores, and the project cannot find its types.',
  example: 'lib/Demo.dll: The assembly is in no folder of a target framework, so most projects ignore it.',
  fix: 'Move it to a folder such as lib/net8.0/.',
  checkPackage({ entries }, report): void {
    for (const { path } of filesOf(entries)) {
      if (/^lib[\\/][^\\/]+\.dll$/i.test(percentDecode(path)))
        report('The assembly is in no folder of a target framework, so most projects ignore it.', { entry: path });
    }
  },
};
