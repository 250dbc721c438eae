// The generator of dist/index.d.mts starts from this file alone, and would miss the ambient modules.
/// <reference path="./types/modules.d.ts" />

export type { ErrorClass, Severity, Verdict } from './faults/taxonomy.js';
export type { Installation, InstallOptions } from './formats/nah/commands/install.js';
export type { RootOptions } from './formats/nah/commands/root.js';
export type { Removal } from './formats/nah/commands/uninstall.js';
export type { Verification } from './formats/nah/commands/verify.js';
export type { X07Entry } from './formats/x07/commands/call.js';
export type { X07Issue } from './formats/x07/commands/issue.js';
export type { X07ExtractOptions, X07Options, X07Payload, X07Result } from './formats/x07/commands/operations.js';
export * from './library.js';
export type { ExtractedEntry, Extraction, ExtractOptions } from './operations/extract/extract.js';
export type { Inspection } from './operations/inspect.js';
export type { ListedEntry, Listing, ListOptions } from './operations/list.js';
export type { PackEntry } from './operations/pack/items.js';
export type { PackOptions } from './operations/pack/pack.js';
export type { CapSettings } from './package/caps.js';
export type { Changes } from './report/changes.js';
export type { Difference } from './report/difference.js';
export { RefusalError } from './report/refusal.js';
export { renderDiff } from './report/render-difference.js';
export type { ArtifactReport, Finding, Identity, Report } from './report/report.js';
export type { CheckOptions } from './run/check.js';
export type { PolicyOptions } from './run/job.js';
export { merge } from './run/merge.js';
export type { RenderOptions, ReportFormat } from './run/render.js';
export type { Input } from './run/single.js';
export { UsageError } from './system/errors.js';
