import type { Container, Entry } from '../archive/entry.js';
import type { Caps } from '../model/caps.js';
import type { Fault, Pointer, Rule } from '../model/rule.js';
import type { ErrorClass, Level } from '../model/taxonomy.js';
import type { Fields } from '../model/values.js';
import type { HygieneDepth } from '../rules/hygiene/index.js';
import type { Package, Probe } from '../rules/package.js';
import type { Claim, RunFault, RunMember } from '../rules/release.js';
import type { Packer } from './packing.js';
/** How to find, in the repository, the manifest that a packer rewrote into an entry. */
export interface Origin {
    entry: string;
    /** The tracked file's base name, and the field that must hold `name`. */
    fileName: string;
    namePointer: Pointer;
    name: string;
    /** Where a field of the entry comes from, when the two files differ in shape. */
    translate?(pointer: Pointer): Pointer | undefined;
}
/** What a package declares. */
export interface Description {
    identity?: Claim;
    /** What `inspect` shows. */
    details?: Fields;
    origin?: Origin;
    /** The format's own reading of its manifest, for that format's operations. */
    model?: unknown;
}
/** A format's rules. Loaded only when an artifact has that format. */
export interface Judge {
    /** Rules on names and types, run on whatever could be read. The default is those of `archive`. */
    entries?(pkg: Package): void;
    /** Rules on the whole package, run only when every entry was seen. */
    contents?(pkg: Package): Promise<Description | undefined>;
    /** Rules across the artifacts of one run. */
    run?<Member extends RunMember>(members: readonly Member[]): RunFault<Member>[];
}
/** For a profile that the file's name alone does not settle. */
export interface Recognition {
    /** Endings of the names that may be of this format. */
    extensions: readonly string[];
    matches(fileName: string, entries: readonly Entry[]): boolean;
    /** False once an entry makes this format unlikely: its probes then stop, and a wrong guess costs a second pass. */
    staysLikely(entry: Entry, fileName: string): boolean;
}
/** Where `extract` puts an entry, and with which mode. */
export interface Layout {
    folders?: readonly string[];
    place(entry: Entry): {
        path: string;
        mode?: number;
    } | undefined;
}
/** What the engine needs to know before it reads: small, and free of libraries. */
export interface Profile {
    id: string;
    summary: string;
    /** Shared by the profiles of a format that has commands of its own, and by those that extend them. */
    family?: string;
    /** Endings that make a file an artifact of this profile. */
    extensions: readonly string[];
    recognition?: Recognition;
    containers: readonly Container[];
    caps: Caps;
    /** Default caps that differ by container. */
    containerCaps?: Partial<Record<Container, Caps>>;
    /** The unpacked size past which `max_ratio` counts. */
    ratioFloor?: number;
    countsAsEntry?(entry: Entry): boolean;
    /** Without it, hygiene rules run only where the config turns them on. */
    hygiene?: HygieneDepth;
    levels?: Readonly<Record<string, Level>>;
    /** The only classes that the format's errors may have; any other becomes `schema_error`. */
    errorClasses?: readonly ErrorClass[];
    rootOf?(entries: readonly Entry[]): string;
    /** The entries whose bytes the rules parse. */
    keeps?(entry: Entry): boolean;
    probes?: readonly Probe<unknown>[];
    /** Probes of rules that are off by default, by rule id. */
    optionalProbes?: Readonly<Record<string, Probe<unknown>>>;
    judge?(): Promise<Judge>;
    layout?: Layout;
    packer?(): Promise<Packer>;
}
/** Profiles that a repository declares in a format's own files, as plain data that can go to a thread or a lock. */
export interface Declarations {
    profiles: Record<string, unknown>;
    faults: Fault[];
}
/** One folder of `profiles/`. */
export interface Format {
    profiles: readonly Profile[];
    rules(): Promise<readonly Rule[]>;
    workspace?: {
        /** The file whose presence means that the repository declares profiles. */
        marker: string;
        read(cwd: string): Promise<Declarations>;
        toProfile(declaration: unknown): Profile;
    };
}
