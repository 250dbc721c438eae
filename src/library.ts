import type { InstallOptions } from './formats/nah/commands/install.js';
import { install } from './formats/nah/commands/install.js';
import type { RootOptions } from './formats/nah/commands/root.js';
import { uninstall } from './formats/nah/commands/uninstall.js';
import { verify } from './formats/nah/commands/verify.js';
import type { X07ExtractOptions, X07Options } from './formats/x07/commands/operations.js';
import { extractPayload, extractTreePayload, listPayload } from './formats/x07/commands/operations.js';
import { diff as diffArchives } from './operations/diff/diff.js';
import type { ExtractOptions } from './operations/extract/extract.js';
import { extract as extractArchive } from './operations/extract/extract.js';
import { inspect as inspectArchive } from './operations/inspect.js';
import type { ListOptions } from './operations/list.js';
import { list as listArchive } from './operations/list.js';
import type { PackOptions } from './operations/pack/pack.js';
import { pack as packArchive } from './operations/pack/pack.js';
import type { CheckOptions } from './run/check.js';
import { check as checkArtifacts } from './run/check.js';
import type { PolicyOptions } from './run/job.js';
import type { RenderOptions } from './run/render.js';
import { render as renderReport } from './run/render.js';
import { UsageError } from './system/errors.js';
import { msg, quote } from './text/message.js';
import { unknownName } from './text/suggest.js';
import { isObject } from './util/fields.js';

// The operations as the library exports them. JavaScript callers have no compiler to catch a misspelt option.

/** The type makes sure that no option is left out. */
function namesOf<Options>(names: Record<keyof Options, true>): string[] {
  return Object.keys(names);
}

const POLICY = { cwd: true, config: true, profile: true, caps: true, signal: true } as const;
const ROOT = { root: true, cwd: true, kind: true } as const;

const OPTION_NAMES = {
  check: namesOf<CheckOptions>({
    ...POLICY,
    paths: true,
    relativeTo: true,
    base: true,
    baseline: true,
    writeBaseline: true,
    writeInventory: true,
    expectVersion: true,
    maxPerRule: true,
    rules: true,
    pack: true,
    stdinName: true,
    category: true,
    shard: true,
    threads: true,
    onProgress: true,
    onWarning: true,
    onPack: true,
    onFetch: true,
  }),
  render: namesOf<RenderOptions>({
    color: true,
    width: true,
    maxBytes: true,
    digests: true,
    changedPolicyFiles: true,
    linkToSource: true,
    detailsUrl: true,
    category: true,
    failOn: true,
    commit: true,
    quiet: true,
    rulesPage: true,
  }),
  diff: namesOf<PolicyOptions>(POLICY),
  inspect: namesOf<PolicyOptions>(POLICY),
  list: namesOf<ListOptions>({ cwd: true, content: true, stored: true, signal: true }),
  extract: namesOf<ExtractOptions>({ ...POLICY, to: true }),
  pack: namesOf<PackOptions>({ ...POLICY, output: true, mtime: true }),
  nahInstall: namesOf<InstallOptions>({
    ...ROOT,
    caps: true,
    signal: true,
    force: true,
    expectedHash: true,
    hostProfile: true,
    installedBy: true,
    source: true,
  }),
  nahUninstall: namesOf<RootOptions>(ROOT),
  nahVerify: namesOf<RootOptions>(ROOT),
  x07List: namesOf<X07Options>(POLICY),
  x07ExtractTree: namesOf<X07Options>(POLICY),
  x07Extract: namesOf<X07ExtractOptions>({ ...POLICY, to: true }),
};

type Operation = keyof typeof OPTION_NAMES;

/** An option of another operation only draws a warning, since programs share one object among their calls. */
function checkOptionNames(operation: Operation, options: unknown): void {
  if (options !== undefined && !isObject(options))
    throw new UsageError(`the options of ${operation} are ${quote(options)}; expected an object`);

  const known = OPTION_NAMES[operation];
  for (const [name, value] of Object.entries(options ?? {})) {
    if (known.includes(name) || value === undefined) continue;
    if (!Object.values(OPTION_NAMES).flat().includes(name))
      throw new UsageError(msg`${operation}: ${unknownName('option', name, known)}`);
    process.emitWarning(`packgate's ${operation} does not use the option ${name}.`);
  }
}

/** `position` is that of the options among the arguments. */
function withKnownOptions<Args extends unknown[], Result>(
  operation: Operation,
  position: number,
  run: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    checkOptionNames(operation, args[position]);
    return run(...args);
  };
}

export const check: typeof checkArtifacts = withKnownOptions('check', 0, checkArtifacts);
export const render: typeof renderReport = withKnownOptions('render', 2, renderReport);
export const diff: typeof diffArchives = withKnownOptions('diff', 2, diffArchives);
export const inspect: typeof inspectArchive = withKnownOptions('inspect', 1, inspectArchive);
export const list: typeof listArchive = withKnownOptions('list', 1, listArchive);
export const extract: typeof extractArchive = withKnownOptions('extract', 1, extractArchive);
export const pack: typeof packArchive = withKnownOptions('pack', 1, packArchive);
export const nahInstall: typeof install = withKnownOptions('nahInstall', 1, install);
export const nahUninstall: typeof uninstall = withKnownOptions('nahUninstall', 1, uninstall);
export const nahVerify: typeof verify = withKnownOptions('nahVerify', 1, verify);

export const x07List: typeof listPayload = withKnownOptions('x07List', 1, listPayload);
export const x07ExtractTree: typeof extractTreePayload = withKnownOptions('x07ExtractTree', 1, extractTreePayload);
export const x07Extract: typeof extractPayload = withKnownOptions('x07Extract', 1, extractPayload);
