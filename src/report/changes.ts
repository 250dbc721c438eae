// What a report says about the files of an artifact, and about what has changed since its base.

export interface FileChange {
  path: string;
  /** The change in unpacked bytes. */
  delta: number;
  /** Its earlier path, if it was moved or its name has a new hash. */
  from?: string;
}

/** In the order in which reports show them: what matters most to those who install a package comes first. */
export const DECLARATION_KINDS = [
  'install_script',
  'dependency',
  'command',
  'entry_point',
  'package',
  'feature',
  'license',
  'runtime',
  'platform',
  'setting',
] as const;

export type DeclarationKind = (typeof DECLARATION_KINDS)[number];

/** `old` is absent for a declaration that was added, and `new` for one that was removed. Either may be empty. */
export interface DeclarationChange {
  kind: DeclarationKind;
  name: string;
  old?: string;
  new?: string;
}

export interface Changes {
  /** The name of the earlier file; absent when there is none. */
  base?: string;
  /** The version that the earlier file declares. */
  base_version?: string;
  /** Why the files of the two could not be compared. */
  incomplete?: string;
  size_delta: number;
  unpacked_delta: number;
  added: FileChange[];
  removed: FileChange[];
  changed: FileChange[];
  /** Absent when none changed. */
  declarations?: DeclarationChange[];
}

export interface SizedFile {
  path: string;
  size: number;
}

/** What an artifact ships, in brief. */
export interface Contents {
  files: number;
  /** The folder that holds all files, with its slash, or nothing. The paths below count from it. */
  root: string;
  largest: SizedFile[];
  /** The heaviest folders with all that lies below each, every folder before those in it. */
  folders: (SizedFile & { files: number })[];
}

/** Where the base of a run came from, when that was the inventory of a branch. */
export interface BaseCommit {
  branch: string;
  commit: string;
  /** The commit that should have been compared, if no inventory of it was there. */
  wanted?: string;
}

export function filesChanged({ added, removed, changed }: Changes): FileChange[] {
  return [...added, ...removed, ...changed];
}

/** The files whose size changed most, in either direction. */
export function largestCauses(changes: Changes, limit: number): FileChange[] {
  const moved = filesChanged(changes).filter(({ delta }) => delta !== 0);
  return moved.sort((a, b) => Math.abs(b.delta) - Math.abs(a.delta)).slice(0, limit);
}
