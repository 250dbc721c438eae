import type { Text } from '../text/message.js';
import type { Pointer } from '../text/pointer.js';
import type { RuleInfo } from './rule-info.js';
import type { Severity } from './taxonomy.js';

/** Both count from 1. */
export interface Position {
  line?: number;
  column?: number;
}

export interface Location extends Position {
  /** The entry's name as stored. */
  entry?: string;
  /** The entries, outermost first, that are the archives within which `entry` lies. */
  within?: readonly string[];
  pointer?: Pointer;
  /** Gives line and column on demand: finding them takes an index of the whole document. */
  findPosition?(): Position | undefined;
  /** A file of the repository, for a fault that is not in an artifact. */
  file?: string;
}

export interface FaultDetails extends Location {
  /** Tells apart the faults of one rule that share an entry and a pointer. */
  subject?: string;
  /** Replaces the rule's default severity; profile and config still win. */
  severity?: Severity;
  /** Replaces the rule's fix, where that one would not help. */
  fix?: string;
  /** Other rules cannot run because of this fault, so lowering it must not give a pass. */
  blocksRules?: boolean;
  /** It says that the package is private, so it stays when the other faults of upload rules are dropped for that. */
  tellsOfPrivacy?: boolean;
  /** The rule's other faults with this mark have the same cause, and are reported with the first as one finding. */
  sharesCause?: boolean;
  /** The paths, from the package's root, of which one should have been packed. The workspace may show why none was. */
  absent?: readonly string[];
  /** The specifier on the line at fault, by which that line can be found in the source of a compiled file. */
  imported?: string;
  /** A cause that faults of several rules can share. They are reported as one finding, which names it. */
  cause?: { clause: string; fix: string };
}

/** A broken rule, before the policy has decided how much it matters. */
export interface Fault extends FaultDetails {
  rule: RuleInfo;
  message: Text;
  /** How many further faults of the rule were only counted. */
  omitted?: number;
}

export function faultOf(rule: RuleInfo, message: Text, details?: FaultDetails): Fault {
  return { ...details, rule, message };
}

/** `demo/charts/db.tgz!/db/Chart.yaml` for an entry of a nested archive. */
export function fullEntryName({ entry, within = [] }: Location): string | undefined {
  return entry === undefined ? undefined : [...within, entry].join('!/');
}

/** Where readers and parsers report what they find. */
export interface FaultSink {
  report(rule: RuleInfo, message: Text, details?: FaultDetails): void;
}
