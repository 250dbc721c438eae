import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { DeclaredIdentity } from '../package/description.js';

// How a format fetches an earlier release for `base: published`. It asks the ecosystem's own client, so that the
// user's registries, proxies and credentials apply, and it runs nothing that was fetched.

export interface ToolResult {
  isSuccess: boolean;
  stdout: string;
  /** Standard output and standard error together. */
  everything: string;
  /** The error to throw if the call cannot be made sense of. */
  failure(): Error;
}

export interface RegistryQuery {
  identity: DeclaredIdentity;
  fileName: string;
  /** The registry that the package names, if it does. */
  registry?: string;
  /** An empty folder, which goes at the end of the run. All files of one release of a project get the same. */
  folder: string;
  /** Runs in the working folder, whose settings then apply. The same call is made only once. */
  run(program: string, args: readonly string[], options?: { cwd?: string }): Promise<ToolResult>;
}

/** With neither `file` nor `whyNone`, this is a first release. */
export interface RegistryAnswer {
  /** The registry has this very version. */
  hasVersion?: boolean;
  /** The earlier release. */
  file?: string;
  /** Why there may be an earlier release that cannot be compared. */
  whyNone?: string;
}

export type RegistryClient = (query: RegistryQuery) => Promise<RegistryAnswer>;

/** For a name or version that a client could take for a flag, a path or an address. */
export const UNUSABLE_NAME: RegistryAnswer = { whyNone: 'its name or version is not one that a registry takes' };

export interface VersionOrder {
  compare(a: string, b: string): number;
  isPreRelease(version: string): boolean;
}

/**
 * The highest version below this one, so that a backport meets its own line. With none below, as for a placeholder
 * such as 0.0.0, it is this version or else the highest of all. Users come to a stable release from a stable one.
 */
export function chooseEarlier(
  published: readonly string[],
  version: string,
  { compare, isPreRelease }: VersionOrder,
): string | undefined {
  const ascending = published.toSorted(compare);
  const highestOf = (versions: string[]): string | undefined =>
    versions.findLast((candidate) => isPreRelease(version) || !isPreRelease(candidate)) ?? versions.at(-1);
  const below = ascending.filter((candidate) => compare(candidate, version) < 0);
  const same = ascending.find((candidate) => compare(candidate, version) === 0);
  return highestOf(below) ?? same ?? ascending.findLast((candidate) => !isPreRelease(candidate)) ?? ascending.at(-1);
}

/** The one file that a call has put into a folder of its own. */
export function fetchedFile(folder: string, result: ToolResult): string {
  const [name] = result.isSuccess && existsSync(folder) ? readdirSync(folder) : [];
  if (name === undefined) throw result.failure();
  return join(folder, name);
}
