import { findMentions } from '../../package/modules/mentions.js';
import { isSamplePath } from '../../package/samples.js';
import { linesOf } from '../../util/strings.js';
import type { Repository } from './repository.js';

// Finds the line of a tracked source from which an import in a compiled file comes.

const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;
const EXTENSION = /(?:\.d)?\.(?:[cm]?[jt]sx?|vue|svelte)$/;
/** A bundle may come from any source of its project. In a larger one, only those of the same name are searched. */
const MAX_SEARCHED_FILES = 500;

export interface SourceLine {
  path: string;
  line: number;
}

/** A compiler may add an extension, or `/index.js`, to what the source imports. */
function stemOf(path: string): string {
  return path.replace(EXTENSION, '').replace(/\/index$/, '');
}

/** How many segments two paths have in common at their ends. */
function sharedEnding(a: string, b: string): number {
  const [own = [], other = []] = [a, b].map((path) => path.replace(EXTENSION, '').split('/').reverse());
  const differsAt = own.findIndex((segment, index) => segment !== other[index]);
  return differsAt < 0 ? own.length : differsAt;
}

function findLine(repository: Repository, path: string, specifier: string): SourceLine[] {
  const stem = stemOf(specifier);
  const text = repository.read(path)?.toString() ?? '';
  for (const [written, line] of text.includes(stem) ? linesOf(text) : [])
    for (const mention of findMentions(written)) if (stemOf(mention.specifier) === stem) return [{ path, line }];
  return [];
}

/** `packed` counts from the package's root, and `home` is the project's folder in the repository. */
export function findImportingLine(
  repository: Repository,
  home: string,
  packed: string,
  specifier: string,
): SourceLine | undefined {
  const prefix = home === '.' ? '' : `${home}/`;
  const sources = [...repository.paths].filter(
    (path) => path.startsWith(prefix) && SOURCE_FILE.test(path) && !isSamplePath(path.slice(prefix.length)),
  );
  const searched =
    sources.length <= MAX_SEARCHED_FILES ? sources : sources.filter((path) => sharedEnding(path, packed) > 0);
  const [best, second] = searched
    .slice(0, MAX_SEARCHED_FILES)
    .flatMap((path) => findLine(repository, path, specifier))
    .sort((a, b) => sharedEnding(b.path, packed) - sharedEnding(a.path, packed));
  return best && second && sharedEnding(best.path, packed) === sharedEnding(second.path, packed) ? undefined : best;
}
