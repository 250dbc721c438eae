import type { ContainerName } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import type { Fault } from '../faults/fault.js';
import type { RuleInfo } from '../faults/rule-info.js';
import type { ErrorClass, Level, Severity } from '../faults/taxonomy.js';
import type { Assembly, StoredArchive } from '../package/assembly.js';
import type { Caps } from '../package/caps.js';
import type { Fact } from '../package/facts.js';
import { type Limits, RATIO_FLOOR } from '../package/limits.js';
import type { HygieneDepth } from '../package/secrets/fact.js';
import type { RuleSet } from '../rules/rule.js';
import type { Packer } from './packing.js';
import type { RegistryClient } from './registry.js';

/** For a profile that the file's name alone does not settle. */
export interface Recognition {
  /** Endings of the names that may be of this format. */
  extensions: readonly string[];
  /** A file whose name has no known ending may be of this format too. */
  takesAnyName?: boolean;
  /** Drawn whether or not the format is likely. A file that has this fact leaves no doubt. */
  sign?: Fact<true>;
  /** The entries leave no doubt. Asked of every format before any is asked whether it matches. */
  isCertain?(entries: readonly Entry[]): boolean;
  matches(fileName: string, entries: readonly Entry[]): boolean;
  /** False once an entry makes this format unlikely: its facts are then not drawn, and a wrong guess costs a second read. */
  staysLikely(entry: Entry, fileName: string): boolean;
}

/** For a format that wraps its files in archives of its own, or keeps its metadata among them. */
export interface Parts {
  /** Whether an entry of the outermost archive is one. It is then read as it streams past. */
  isPart(path: string): boolean;
  /** What is drawn from the parts themselves. The profile's own facts are drawn from the files within them. */
  facts?: readonly Fact<unknown>[];
  hashesDecoded?: boolean;
  /** Runs once, before any rule, and also on a partial read. Its faults go to the archive's log. */
  assemble(stored: StoredArchive): Promise<Assembly>;
}

/** Where `extract` puts an entry, and with which mode. */
export interface Layout {
  folders?: readonly string[];
  place(entry: Entry): { path: string; mode?: number } | undefined;
}

/** What the engine needs to know of a kind of package before it reads one. Its rules are loaded when they are needed. */
export interface Profile {
  id: string;
  summary: string;
  /** The profile that a user's own extends. */
  parent?: Profile;
  /** The `ecosystem` of the identities that it reads. Its rules across artifacts run when the run has one. */
  ecosystem?: string;
  /** Endings that make a file an artifact of this profile. */
  extensions: readonly string[];
  recognition?: Recognition;
  /** Matches the first bytes, as Latin-1, of a file of this profile whose name has no known ending. */
  magic?: RegExp;
  parts?: Parts;
  containers: readonly ContainerName[];
  caps: Caps;
  /** For limits that are more than `caps`: they differ by container, or count in a way of their own. */
  limitsFor?(container: ContainerName | undefined): Limits;
  /** Without it, hygiene rules run only where the config turns them on. */
  hygiene?: HygieneDepth;
  /** Its packages may be whole source trees, in which the keys and litter among test data are only a note. */
  expectsSamples?: boolean;
  levels?: Readonly<Record<string, Level>>;
  /** For a format whose own taxonomy gives a finding another class than its rule has. */
  classOf?(rule: RuleInfo, severity: Severity): ErrorClass;
  rootOf?(entries: readonly Entry[]): string;
  /** The files that its parser will ask for, by their normal path. Any other costs a second read. */
  keeps?(path: string, entry: Entry): boolean;
  /** The nested archives that the format itself looks into. What is wrong with one is the format's to report. */
  opens?(path: string): boolean;
  facts?: readonly Fact<unknown>[];
  loadRules(): Promise<readonly RuleSet[]>;
  loadRegistryClient?(): Promise<RegistryClient>;
  layout?: Layout;
  loadPacker?(): Promise<Packer>;
}

export function limitsOf(profile: Profile, container?: ContainerName): Limits {
  return profile.limitsFor?.(container) ?? { caps: profile.caps, ratioFloor: RATIO_FLOOR };
}

/** Profiles that a repository declares in a format's own files, as plain data that can go to a thread or a lock. */
export interface Declarations {
  profiles: Record<string, unknown>;
  faults: Fault[];
}

/** A key of the config that belongs to one format. The config's JSON Schema has its shape. */
export interface Setting {
  key: string;
  /** The value as rules and the lock see it. `written` is undefined when the config lacks the key. */
  resolve(written: unknown): unknown;
}

/** One folder of `formats/`. */
export interface Format {
  profiles: readonly Profile[];
  settings?: readonly Setting[];
  /** For rules that none of `profiles` loads. */
  loadOtherRules?(): Promise<readonly RuleInfo[]>;
  declaredProfiles?: {
    /** The file whose presence means that the repository declares some. */
    marker: string;
    read(cwd: string): Promise<Declarations>;
    toProfile(declaration: unknown): Profile;
  };
}
