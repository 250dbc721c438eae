// The generator of dist/index.d.mts starts from this file alone, and would miss the ambient modules.
/// <reference path="./types/modules.d.ts" />

export { type CheckOptions, check, type PolicyOptions } from './check/check.js';
export { type Inspection, inspect } from './check/inspect.js';
export { type ListedEntry, type Listing, type ListOptions, list } from './check/list.js';
export { merge } from './check/merge.js';
export { type RenderOptions, type ReportFormat, render } from './check/render.js';
export type { Input } from './check/single.js';
export { diff } from './diff/diff.js';
export { type ExtractedEntry, type Extraction, type ExtractOptions, extract } from './extract/extract.js';
export { type Installation, type InstallOptions, install as nahInstall, type RootOptions } from './install/install.js';
export { type Removal, uninstall as nahUninstall } from './install/uninstall.js';
export { type Verification, verify as nahVerify } from './install/verify.js';
export type { CapSettings } from './model/caps.js';
export type { Difference } from './model/difference.js';
export { UsageError } from './model/errors.js';
export { RefusalError } from './model/refusal.js';
export type { ArtifactReport, Changes, Finding, Identity, Report } from './model/report.js';
export type { ErrorClass, Severity, Verdict } from './model/taxonomy.js';
export { type PackOptions, pack } from './pack/pack.js';
export { renderDiff } from './report/difference.js';
