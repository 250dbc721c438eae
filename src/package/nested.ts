import type { Archive } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import type { Location } from '../faults/fault.js';
import type { OpenedArchive } from './package.js';
import { normalise } from './paths.js';

// Archives inside a package that are no part of its format: libraries, vendored packages, backups.

const ARCHIVE_NAME =
  /\.(?:tar(?:\.(?:gz|xz|zst|bz2|lzma))?|tgz|txz|tzst|tbz2?|zip|[jwea]ar|whl|s?nupkg|vsix|crate|u?deb|rpm|gem|conda|apk|aab|ipa|xpi|[hj]pi)$/i;
/** Named after another file: macOS keeps its attributes there, and an image's layer marks it as deleted. */
const MARKER = /(?:^|[\\/])\.(?:_|wh\.)[^\\/]*$/;
const TEST_FOLDER = /(?:^|\/)(?:_*(?:tests?|fixtures?)_*|tests?[-_]?(?:data|files|suite)|spec|examples?)\//i;

/** From the name of an archive, the paths within it of the libraries that its consumer loads. */
const LOADED: [holder: RegExp, library: RegExp][] = [
  [/\.[jw]ar$/i, /^(?:WEB|BOOT)-INF\/lib(?:-provided)?\/[^/]+\.jar$/],
  [/\.ear$/i, /^(?:lib\/)?[^/]+\.[jw]ar$/],
  [/\.aar$/i, /^(?:classes|libs\/[^/]+)\.jar$/],
];

export interface NestedArchive extends OpenedArchive {
  /** The entry that it is. */
  entry: Entry;
  /** The file of the package itself that it is, or that it lies in. */
  top: Entry;
  /** The archive that holds the entry. */
  holder: Archive;
}

export function isNamedLikeArchive(path: string): boolean {
  return ARCHIVE_NAME.test(path) && !MARKER.test(path);
}

/** Tests hold archives that are broken on purpose, and nothing opens them at install time. `path` is normal. */
export function isTestArchive(path: string): boolean {
  return TEST_FOLDER.test(path);
}

/** Whether a server or a launcher opens the archive, and fails if it cannot. */
export function isLoaded({ entry, within }: NestedArchive, fileName: string): boolean {
  const holderName = within.at(-2) ?? fileName;
  return LOADED.some(([holder, library]) => holder.test(holderName) && library.test(normalise(entry.path)));
}

/** Where the entry that is a nested archive lies. */
export function locationOfNested({ entry, within }: NestedArchive): Location {
  return { entry: entry.path, within: within.slice(0, -1) };
}
