import { posix } from 'node:path';
import type { ErrorClass, FailOn, Severity, Verdict } from '../faults/taxonomy.js';
import { closesGate, verdictOf } from '../faults/taxonomy.js';
import type { MessagePart } from '../text/message.js';
import { sumOf } from '../util/collections.js';
import type { BaseCommit, Changes, Contents } from './changes.js';

export interface SourceLocation {
  path: string;
  line?: number;
}

/** A line of an entry, or the part of it around a finding. */
export interface Snippet {
  text: string;
  /** Of the finding, within `text`. */
  column?: number;
}

export interface Finding {
  class: ErrorClass;
  rule: string;
  severity: Severity;
  message: string;
  /** The message in pieces, with the values that it quotes as data. Absent when it quotes none. */
  parts?: MessagePart[];
  hint: string;
  /** In a nested archive, the names from the outside in: `demo/charts/db.tgz!/db/Chart.yaml`. */
  entry?: string;
  /** The entries, outermost first, that are the archives within which the finding lies. */
  within?: string[];
  line?: number;
  column?: number;
  field?: string;
  snippet?: Snippet;
  /** The file in the repository behind the finding. */
  source?: SourceLocation;
  /** Stays the same when the version in the file's name or root folder changes. */
  fingerprint: string;
  /** With a base: whether the base lacked this finding. */
  new?: boolean;
  /** How many further findings of this rule are only counted, and not listed. */
  folded?: number;
}

/** What a package claims to be. */
export interface Identity {
  ecosystem: string;
  name: string;
  version: string;
  /** Tells apart the files of one release: wheel tags, a classifier, a target platform. */
  variant?: string;
  /** The oldest runtime that loads it, such as `Java 17`. */
  runtime?: string;
  /** The package that it needs beside it. */
  needs?: { name: string; range: string };
}

export interface ArtifactReport {
  path: string;
  /** In a report that joins several: the category of the one that it came from. */
  category?: string;
  profile: string;
  size: number;
  /** Empty when the file could not be opened. */
  sha256: string;
  verdict: Verdict;
  entries: number;
  unpacked_size: number;
  identity?: Identity;
  findings: Finding[];
  /** Findings that `ignore` set aside. */
  ignored: number;
  /** Findings that the baseline set aside. */
  baselined: number;
  /** Absent when the file could not be opened. */
  contents?: Contents;
  changes?: Changes;
}

export interface Counts {
  errors: number;
  warnings: number;
  notes: number;
  ignored: number;
  baselined: number;
}

export interface Report {
  schema_version: 1;
  verdict: Verdict;
  counts: Counts;
  /** The config that applied. */
  config?: string;
  /** The config's `fail-on`. */
  fail_on?: FailOn;
  /** Tells this report from those of other steps and matrix legs. */
  category?: string;
  /** Where paths do not count from the repository's top: the folder to take off them, or to put before them. */
  in_repository?: { strip?: string; prepend?: string };
  artifacts: ArtifactReport[];
  /** Findings about the run and its config, not about one artifact. */
  findings: Finding[];
  base?: BaseCommit;
  /** With a base: its artifacts that this run no longer has. */
  removed_artifacts?: string[];
  /** Present on the report of one shard. Its other members are for `merge` alone. */
  shard?: { index: number; count: number };
}

export interface PlacedFinding {
  finding: Finding;
  artifact?: ArtifactReport;
}

export function findingsOf(report: Pick<Report, 'artifacts' | 'findings'>): PlacedFinding[] {
  return [
    ...report.artifacts.flatMap((artifact) => artifact.findings.map((finding) => ({ finding, artifact }))),
    ...report.findings.map((finding) => ({ finding })),
  ];
}

/** Where a tool that marks files should put the finding. Such tools refuse a folder, and a path outside the repository. */
export function locationOf({ finding, artifact }: PlacedFinding, report: Report): SourceLocation {
  const { path, line } = finding.source ?? { path: artifact?.path ?? report.config ?? report.artifacts[0]?.path };
  return { path: path?.replace(/^(?:\.\.\/)+|^(?:[A-Za-z]:)?\//, '') ?? 'packgate.yml', line };
}

/** The report with its paths counted from the repository's top, as code hosts want them. */
export function fromRepositoryTop({ in_repository: shift, ...report }: Report): Report {
  if (!shift) return report;
  const { strip, prepend = '.' } = shift;
  const move = (path: string): string =>
    strip !== undefined && path.startsWith(`${strip}/`) ? path.slice(strip.length + 1) : posix.join(prepend, path);
  return {
    ...report,
    ...(report.config !== undefined && { config: move(report.config) }),
    artifacts: report.artifacts.map((artifact) => withPathsMoved(artifact, move)),
    findings: report.findings.map((finding) => withSourceMoved(finding, move)),
  };
}

export function tallyOf(artifacts: ArtifactReport[], findings: Finding[]): Pick<Report, 'verdict' | 'counts'> {
  const all = findingsOf({ artifacts, findings }).map(({ finding }) => finding);
  const counts = {
    errors: countOf(all, 'error'),
    warnings: countOf(all, 'warning'),
    notes: countOf(all, 'note'),
    ignored: sumOf(artifacts, ({ ignored }) => ignored),
    baselined: sumOf(artifacts, ({ baselined }) => baselined),
  };
  return { verdict: verdictOf(all), counts };
}

/** Whether a finding is shown as a failure. Under `never`, errors still are. */
export function isFailure(finding: Finding, failOn: FailOn): boolean {
  return closesGate(verdictOf([finding]), failOn === 'never' ? 'error' : failOn);
}

/** The severity that fails the run: that of a flag or an input, or else the config's. */
export function gateOf(report: Report, failOn: FailOn | undefined): FailOn {
  return failOn ?? report.fail_on ?? 'error';
}

/** The finding itself, and those that it stands for. */
export function occurrencesOf({ folded = 0 }: Finding): number {
  return 1 + folded;
}

export function countOf(findings: readonly Finding[], severity: Severity): number {
  return sumOf(findings, (finding) => (finding.severity === severity ? occurrencesOf(finding) : 0));
}

/** For paths that count from another folder. */
export function withSourceMoved(finding: Finding, move: (path: string) => string): Finding {
  return finding.source ? { ...finding, source: { ...finding.source, path: move(finding.source.path) } } : finding;
}

export function withPathsMoved(artifact: ArtifactReport, move: (path: string) => string): ArtifactReport {
  return {
    ...artifact,
    path: move(artifact.path),
    findings: artifact.findings.map((finding) => withSourceMoved(finding, move)),
  };
}

export const DEFAULT_CATEGORY = 'packgate';
