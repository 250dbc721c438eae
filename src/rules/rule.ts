import type { Entry } from '../archive/entry.js';
import type { FaultDetails, FaultSink } from '../faults/fault.js';
import type { RuleInfo } from '../faults/rule-info.js';
import type { Change } from '../package/change.js';
import type { DeclaredIdentity, Description, ReleaseKey } from '../package/description.js';
import type { Package } from '../package/package.js';
import type { Changes } from '../report/changes.js';
import type { ArtifactReport } from '../report/report.js';
import type { Text } from '../text/message.js';
import { memoize } from '../util/memoize.js';

export type ReportFault = (message: Text, details?: FaultDetails) => void;

/** An artifact as a step from one release to the next. */
export interface Release {
  identity?: DeclaredIdentity;
  expectedVersion?: string;
  /** With a base: what the report says has changed. */
  changes?: Changes;
  /** Where there is an earlier artifact, and both were read in full. */
  change?: Change;
  /** The registry has this version already. It is asked only for a published base. */
  isAlreadyPublished?: boolean;
}

/** An artifact of the run, as plain data: it may have been checked on another thread, or in another shard. */
export interface RunArtifact {
  report: ArtifactReport;
  release?: ReleaseKey;
  comparedPaths?: string[];
  /** The tool that built it. */
  builder?: string;
}

/**
 * A rule's words and its logic. It has the one hook that gives it what it needs. A rule without any is reported by
 * a reader or a parser, in the file that declares it.
 */
export interface Rule<Model = unknown> extends RuleInfo {
  /** For names, types and sizes. Runs on whatever could be read. */
  checkEntries?(pkg: Package, report: ReportFault): void;
  /** Runs when every entry was seen: in an archive that was read in part, any file would seem to be missing. */
  checkPackage?(pkg: Package, report: ReportFault): void;
  /** Runs when the format's parser has made a model. */
  check?(model: Model, report: ReportFault, pkg: Package): void;
  checkRelease?(release: Release, report: ReportFault, pkg: Package): void;
  /** Runs when the artifact has a base, and both were read in full. */
  checkChange?(change: Change, report: ReportFault, model: Model): void;
  /** Runs once, after every artifact has been checked. */
  checkRun?(
    artifacts: readonly RunArtifact[],
    report: (artifact: RunArtifact, message: Text, details?: FaultDetails) => void,
  ): void;
}

/** Rules, with the parser of the model that they share. */
export interface RuleSet<Model = unknown> {
  rules: readonly Rule<Model>[];
  /** Runs once for each package. Without a model the artifact cannot pass, whatever the config says of the cause. */
  parse?(pkg: Package, log: FaultSink): Promise<Model | undefined> | Model | undefined;
  /** The model is made of the entries alone, so a partial read will do. */
  parsesPartialReads?: boolean;
  describe?(model: Model, pkg: Package): Description;
}

/** Uses rules that are written for one model in a format that has another. */
export function adaptRules<Model, Part>(
  rules: readonly Rule<Part>[],
  partOf: (model: Model) => Part | undefined,
): Rule<Model>[] {
  return rules.map((rule) => ({
    ...rule,
    check(model, report, pkg): void {
      const part = partOf(model);
      if (part !== undefined) rule.check?.(part, report, pkg);
    },
    checkChange(change, report, model): void {
      const part = partOf(model);
      if (part !== undefined) rule.checkChange?.(change, report, part);
    },
  }));
}

/** Runs rules about entries on others than the package's own, such as those of its wrapper. */
export function rulesOnEntries(rules: readonly Rule[], entriesOf: (pkg: Package) => readonly Entry[]): Rule[] {
  const viewOf = memoize((pkg: Package): Package => ({ ...pkg, entries: entriesOf(pkg) }));
  return rules.map((rule) => ({
    ...rule,
    checkEntries: (pkg, report) => rule.checkEntries?.(viewOf(pkg), report),
    checkPackage: (pkg, report) => rule.checkPackage?.(viewOf(pkg), report),
  }));
}
