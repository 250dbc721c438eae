import { tryDecodeText } from '../../../documents/encoding.js';
import { findMentions } from '../../../package/modules/mentions.js';
import type { IsActive } from '../../../package/modules/package-map.js';
import { resolveExport } from '../../../package/modules/package-map.js';
import { normalise } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { MiB } from '../../../text/units.js';
import { fieldsOf, textOf } from '../../../util/fields.js';
import { linesOf } from '../../../util/strings.js';
import type { NpmPackage } from '../package-json.js';

/** What stands for a name that the reader fills in. */
const PLACEHOLDER =
  /[<>{}[\]()$*…:|\s]|\.\.\.|\bpath\/to\b|\b(?:your|my|some|foo|bar|xx+|name)\b|\/[A-Z_]{2,}(?:[./]|$)|(?:your|my|some|Your|My|Some)[A-Z]|Name\b/;
/** A line that shows what not to write, or no longer. */
const COUNTER_EXAMPLE = /^\s*-|❌|\b(?:before|old|instead of|deprecated|don't|do not|wrong|bad)\b/i;
const MAX_README_BYTES = MiB;
const MAX_PATHS = 200;
const ANY_CONDITION: IsActive = () => true;

/** Why a subpath of the package cannot be imported by any tool. */
function findProblem({ manifest, resolver, tree }: NpmPackage, subpath: string): string | undefined {
  const { exports: exported } = manifest.fields;
  const exists = (path: string): boolean =>
    (['metro', 'typescript'] as const).some((loader) => resolver.findEntry(path, loader).length > 0);
  if (exported == null) {
    const folder = `${normalise(subpath)}/`;
    return exists(subpath) || tree.paths.some((path) => path.startsWith(folder)) ? undefined : 'is not in the package';
  }
  const target = resolveExport(exported, subpath, ANY_CONDITION);
  if (target === undefined) return 'exports does not list';
  // The absence of an exact target is a finding of its own.
  return Object.hasOwn(fieldsOf(exported), subpath) || exists(target) ? undefined : 'is not in the package';
}

export const npmReadmeImport: Rule<NpmPackage> = {
  id: 'npm/readme-import',
  class: 'schema_error',
  level: 'warning',
  summary: 'The readme imports a path of the package that `exports` hides, or that is not packed.',
  why: 'The first thing that a new user copies fails.',
  example: 'package/README.md:3: The readme imports "demo/style.css", which exports does not list.',
  fix: 'Add the path to `exports` and `files`, or correct the readme.',
  check(npm, report): void {
    const entry = [...npm.tree.files].find(([path]) => /^readme\.md$/i.test(path))?.[1];
    const bytes = entry && entry.size <= MAX_README_BYTES ? npm.tree.bytes(entry) : undefined;
    const name = textOf(npm.manifest.fields.name);
    const text = (bytes && tryDecodeText(bytes)) ?? '';
    if (!entry || !text.includes(`${name}/`)) return;
    const seen = new Set<string>();
    for (const [written, line] of linesOf(text)) {
      for (const { specifier } of written.includes(`${name}/`) ? findMentions(written) : []) {
        const subpath = `.${specifier.slice(name.length).replace(/\?.*|\/$/, '')}`;

        if (!specifier.startsWith(`${name}/`) || PLACEHOLDER.test(subpath) || COUNTER_EXAMPLE.test(written)) continue;
        const problem = seen.has(subpath) || seen.size >= MAX_PATHS ? undefined : findProblem(npm, subpath);
        seen.add(subpath);
        if (problem)
          report(msg`The readme imports ${quote(specifier)}, which ${problem}.`, {
            entry: entry.path,
            line,
            subject: subpath,
          });
      }
    }
  },
};
