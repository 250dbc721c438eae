import type { Entry } from '../../archive/entry.js';
import type { Package } from '../../package/package.js';
import { relativeTo, sortName } from '../../package/paths.js';
import { isSamplePath } from '../../package/samples.js';
import { plural } from '../../text/units.js';
import { memoize } from '../../util/memoize.js';
import type { Rule } from '../rule.js';

type Kind = 'versionControl' | 'cache' | 'litter';

/** The first that matches decides. A match that ends in a slash names a folder. */
const PATTERNS: [Kind, RegExp][] = [
  ['versionControl', /(?:^|\/)\.(?:git(?:\/|$)|(?:hg|svn)\/)/],
  [
    'cache',
    /(?:^|\/)(?:__pycache__|\.pytest_cache|\.mypy_cache|\.ruff_cache|\.tox|\.venv|\.nyc_output|\.idea)\/|\.py[co]$/,
  ],
  [
    'litter',
    /(?:^|\/)(?:__MACOSX\/|(?:\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini|npm-debug\.log)$)|(?:\.swp|~|\.orig)$/,
  ],
];
/** Cargo, uv, JupyterLab's builder and conda's Python each keep a file that they rewrite under this name. */
const KEPT_ORIGINAL =
  /(?:^|\/)(?:Cargo\.toml|schemas\/.+\/package\.json|_sysconfigdata[^/]*\.py)\.orig$|^[^/]+\/pyproject\.toml\.orig$/;

/** One quick search, which spares most names the patterns above. */
const MAY_BE_LEFTOVER = /(?:^|[\\/])[._](?!\/)|(?:\.py[co]|\.swp|~|\.orig|\.db|\.ini|\.log)$/;

// One setting of the packer leaves each of these all over the tree.
const BYTECODE = /__pycache__\/$|\.py[co]$/;
const MACOS_METADATA = /(?:^|[\\/])\._[^\\/]*$/;

/** A file, or a whole folder: that is one finding, not one for each file in it. */
interface Leftover {
  kind: Kind;
  name: string;
  files: number;
}

function classify(entry: Entry): Leftover | undefined {
  const path = sortName(entry);
  for (const [kind, pattern] of PATTERNS) {
    const match = pattern.exec(path);
    if (match)
      return {
        kind,
        name: match[0].endsWith('/') ? path.slice(0, match.index + match[0].length) : entry.path,
        files: 0,
      };
  }
  return undefined;
}

const findLeftovers = memoize(({ entries }: Package): Leftover[] => {
  const byName = new Map<string, Leftover>();
  for (const entry of entries) {
    const found =
      MAY_BE_LEFTOVER.test(entry.path) && !KEPT_ORIGINAL.test(sortName(entry)) ? classify(entry) : undefined;
    if (!found) continue;
    const leftover = byName.get(found.name) ?? found;
    byName.set(found.name, leftover);
    if (entry.type !== 'directory') leftover.files++;
  }
  return [...byName.values()];
});

function leftoversOf(pkg: Package, wanted: Kind): Leftover[] {
  return findLeftovers(pkg).filter(({ kind }) => kind === wanted);
}

function subjectOf({ name, files }: Leftover): string {
  return name.endsWith('/') ? `The folder, with ${plural(files, 'file')},` : 'The file';
}

export const hygieneVersionControl: Rule = {
  id: 'hygiene/version-control',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A `.git`, `.hg` or `.svn` folder is packed. Below the root this is a warning.',
  why: 'It publishes every file that was ever committed, and the token with which CI checked it out.',
  example: 'package/.git/: The folder, with 2 files, is version-control data.',
  fix: 'Leave it out (`tar --exclude-vcs`, `git archive`): it holds the whole history, and may hold credentials.',
  checkEntries(pkg, report): void {
    for (const leftover of leftoversOf(pkg, 'versionControl')) {
      const { name } = leftover;
      // Deeper down, it is most often a test's sample repository.
      const isAtRoot = name.endsWith('/') && !relativeTo(pkg.root, name).includes('/');
      report(`${subjectOf(leftover)} is version-control data.`, {
        entry: name,
        severity: isAtRoot ? undefined : 'warning',
      });
    }
  },
};

export const hygieneCache: Rule = {
  id: 'hygiene/cache',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'Bytecode, a tool cache, a virtual environment or IDE settings are packed.',
  why: 'It is of no use on another machine, and may hold local paths or stale code.',
  example: "a/__pycache__/: The folder, with 2 files, is a tool's cache or local settings.",
  fix: "Add it to the packer's exclude list, or list only the files to ship.",
  checkEntries(pkg, report): void {
    for (const leftover of leftoversOf(pkg, 'cache'))
      report(`${subjectOf(leftover)} is a tool's cache or local settings.`, {
        entry: leftover.name,
        sharesCause: BYTECODE.test(leftover.name),
      });
  },
};

export const hygieneLitter: Rule = {
  id: 'hygiene/litter',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'A file left by an operating system, editor or merge is packed.',
  why: 'Tools that read every file of a folder trip over it, and a backup may hold what was deleted.',
  example: '.DS_Store: The file is litter from an operating system, editor or merge.',
  fix: "Add it to the packer's exclude list, or list only the files to ship. On macOS, set COPYFILE_DISABLE=1 for tar.",
  checkEntries(pkg, report): void {
    for (const leftover of leftoversOf(pkg, 'litter'))
      report(`${subjectOf(leftover)} is litter from an operating system, editor or merge.`, {
        entry: leftover.name,
        severity:
          pkg.expectsSamples && isSamplePath(relativeTo(pkg.root, leftover.name)) && !MACOS_METADATA.test(leftover.name)
            ? 'note'
            : undefined,
        sharesCause: MACOS_METADATA.test(leftover.name),
      });
  },
};
