import type { Archive, ContainerName } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import type { Fields } from '../util/fields.js';
import type { Assembly, StoredArchive } from './assembly.js';
import type { Fact } from './facts.js';
import type { FileTree } from './file-tree.js';
import type { Limits, Totals } from './limits.js';
import type { NestedArchive } from './nested.js';

/** An archive that has been read: the artifact itself, or one inside it. */
export interface OpenedArchive {
  archive: Archive;
  entries: readonly Entry[];
  tree: FileTree;
  /** The entries, outermost first, that lead to this archive. Empty for the artifact itself. */
  within: readonly string[];
  /** The archive that an entry holds, if it was opened. */
  nestedIn(entry: Entry): OpenedArchive | undefined;
}

/** An artifact that has been read, as rules see it. In a format with parts, its entries are the files that get installed. */
export interface Package extends OpenedArchive {
  fileName: string;
  size: number;
  sha256: string;
  /** The folder that holds the package's files, with its slash; empty when there is none. */
  root: string;
  /** The containers that its profile allows. */
  allowedContainers: readonly ContainerName[];
  /** It may be a whole source tree, with the test data that belongs to one. */
  expectsSamples: boolean;
  /** False when it was packed only to be checked. */
  isForUpload: boolean;
  limits: Limits;
  stored: StoredArchive;
  /** In a format with parts: what they hold. */
  assembly?: Assembly;
  /** Every archive inside its files, at any depth, that was to be opened. */
  nested: readonly NestedArchive[];
  /** What it has unpacked to besides its own entries: its parts, and the archives inside it. */
  nestedTotals: Totals;
  /** The config keys that formats declare, by name. */
  settings: Fields;
  /**
   * Reads the archive again, for the rare need that only a manifest reveals. A zip is read at the wanted entries only.
   * `among` may name entries at any depth, in place of the package's own.
   */
  readAgain<Value>(fact: Fact<Value>, among?: readonly Entry[]): Promise<Map<Entry, Value>>;
}

/** The part of a package that parsing a manifest needs. */
export type PackageFiles = Pick<Package, 'archive' | 'entries' | 'tree' | 'limits' | 'readAgain'>;

export function isBareFile({ archive }: OpenedArchive): boolean {
  return archive.envelope.container === 'file';
}
