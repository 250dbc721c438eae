// The generator of dist/index.d.mts starts from this file alone, and would miss the ambient modules.
/// <reference path="./types/modules.d.ts" />

export type { ErrorClass, Severity, Verdict } from './faults/taxonomy.js';
export {
  type Installation,
  type InstallOptions,
  install as nahInstall,
  type RootOptions,
} from './formats/nah/commands/install.js';
export { type Removal, uninstall as nahUninstall } from './formats/nah/commands/uninstall.js';
export { type Verification, verify as nahVerify } from './formats/nah/commands/verify.js';
export { diff } from './operations/diff/diff.js';
export { type ExtractedEntry, type Extraction, type ExtractOptions, extract } from './operations/extract/extract.js';
export { type Inspection, inspect } from './operations/inspect.js';
export { type ListedEntry, type Listing, type ListOptions, list } from './operations/list.js';
export { type PackOptions, pack } from './operations/pack/pack.js';
export type { CapSettings } from './package/caps.js';
export type { Difference } from './report/difference.js';
export { RefusalError } from './report/refusal.js';
export { renderDiff } from './report/render-difference.js';
export type { ArtifactReport, Changes, Finding, Identity, Report } from './report/report.js';
export { type CheckOptions, check } from './run/check.js';
export type { PolicyOptions } from './run/job.js';
export { merge } from './run/merge.js';
export { type RenderOptions, type ReportFormat, render } from './run/render.js';
export type { Input } from './run/single.js';
export { UsageError } from './system/errors.js';
