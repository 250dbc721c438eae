import type { Location } from '../faults/fault.js';
import type { Identity } from '../report/report.js';
import type { Pointer } from '../text/pointer.js';
import type { Fields } from '../util/fields.js';
import type { Declaration } from './declarations.js';

/** What a package says that it is, with what its registry makes of that. */
export interface DeclaredIdentity extends Identity {
  /** The spelling of name and version under which the registry takes two as the same. */
  canonical?: { name?: string; version?(version: string): string };
  /** Several versions in one run are normal for this kind of package. */
  coexists?: boolean;
  /** Read from the file's name, which two unrelated packages can share. */
  isInferred?: boolean;
  /** The format names no platform, so the builds for two are told apart by their folders. */
  isPerFolder?: boolean;
  /** The variant without what moves between releases, such as the glibc of a wheel's tag. Defaults to the variant. */
  series?: string;
  /** Tells apart two files of one release and variant, such as the revisions of a deb. */
  build?: string;
  /** Builds for two distributions may declare the same, and differ only in their paths. */
  isPerDistribution?: boolean;
  /** Whether it is the release of this version, where `canonical` cannot tell. A leading v is gone. */
  isRelease?(version: string): boolean;
  /** Its version is a word such as `latest`, which names no release. */
  isUnversioned?: boolean;
  /** What release 1.0.0 took for the version, where that differs. Its baselines depend on it. */
  formerVersion?: string;
  versionAt?: Location;
}

/** The folder of the workspace that a package was packed from. Paths count from it. */
export interface ProjectFolder {
  readText(path: string): string | undefined;
}

/** How to find, in the repository, the manifest that a packer rewrote into an entry. */
export interface Origin {
  entry: string;
  /** The tracked file's base name, and the field that must hold `name`. */
  fileName: string;
  namePointer: Pointer;
  name: string;
  /** Where a field of the entry comes from, when the two files differ in shape. */
  translate?(pointer: Pointer): Pointer | undefined;
  /** A fix that names the setting which kept a file of the project out of the package. Undefined if none did. */
  explainOmission?(project: ProjectFolder, path: string): Promise<string | undefined>;
}

/** What a package declares. */
export interface Description {
  identity?: DeclaredIdentity;
  /** The package says that it is not for the public registry, so the upload rules do not apply. */
  isPrivate?: boolean;
  /** The registry that it names, by the name that its client knows. False if it may not be published at all. */
  registry?: string | false;
  /** It brings its own system libraries, and so asks for no glibc. */
  isSelfContained?: boolean;
  /** Paths that a rule across artifacts compares. */
  comparedPaths?: string[];
  /** The tool that built it, for the fix of such a rule. */
  builder?: string;
  /** What `inspect` shows. */
  details?: Fields;
  origin?: Origin;
  /** What it promises to its users. Only a comparison asks, so the code for it can be loaded then. */
  declare?(): Promise<Declaration[]>;
}

/** The part of an identity that rules across artifacts need, as plain data for threads and shards. */
export interface ReleaseKey {
  project: string;
  version: string;
  coexists: boolean;
  isInferred: boolean;
  isPerFolder?: boolean;
  build?: string;
  isPerDistribution?: boolean;
}

export function withoutLeadingV(version: string): string {
  return version.replace(/^v(?=\d)/i, '');
}

export function withoutBuildMetadata(version: string): string {
  return version.replace(/\+.*/, '');
}

export function canonicalVersion({ canonical }: DeclaredIdentity, version: string): string {
  const bare = withoutLeadingV(version);
  return canonical?.version?.(bare) ?? bare;
}

export function releaseKeyOf(identity: DeclaredIdentity): ReleaseKey {
  return {
    project: `${identity.ecosystem}:${identity.canonical?.name ?? identity.name}`,
    version: canonicalVersion(identity, identity.version),
    coexists: identity.coexists ?? false,
    isInferred: identity.isInferred ?? false,
    isPerFolder: identity.isPerFolder,
    build: identity.build,
    isPerDistribution: identity.isPerDistribution,
  };
}

/** The same for every release of one file of a project. Undefined where only folder and name tell which file that is. */
export function identityKeyOf(identity: DeclaredIdentity): string | undefined {
  const { project, isInferred, isPerFolder } = releaseKeyOf(identity);
  return isInferred || isPerFolder ? undefined : `${project} ${identity.series ?? identity.variant ?? ''}`.trimEnd();
}
