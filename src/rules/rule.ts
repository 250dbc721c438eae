import type { FaultDetails, FaultSink } from '../faults/fault.js';
import type { RuleInfo } from '../faults/rule-info.js';
import type { DeclaredIdentity, Description, ReleaseKey } from '../package/description.js';
import type { Package } from '../package/package.js';
import type { ArtifactReport, Changes } from '../report/report.js';
import type { Text } from '../text/message.js';

export type ReportFault = (message: Text, details?: FaultDetails) => void;

/** An artifact as a step from one release to the next. */
export interface Release {
  identity?: DeclaredIdentity;
  expectedVersion?: string;
  /** The earlier artifact that it is paired with, and what has changed since. */
  base?: { pkg: Package; changes: Changes };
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
  }));
}
