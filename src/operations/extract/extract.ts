import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry } from '../../archive/entry.js';
import { bytesFact, type Fact } from '../../package/facts.js';
import { RefusalError } from '../../report/refusal.js';
import type { Finding } from '../../report/report.js';
import type { PolicyOptions } from '../../run/job.js';
import { type Input, refuseFailed, type SingleCheck, withChecked } from '../../run/single.js';
import { resolveUserPath } from '../../system/paths.js';
import { formatSize } from '../../text/units.js';
import { MAX_BYTES_IN_MEMORY } from '../list.js';
import { type Staging, withStaging } from '../staging.js';
import { buildTree } from './build-tree.js';
import { type Placement, planExtraction } from './plan.js';
import { Spool } from './spool.js';
import { TargetFolder } from './target.js';

export interface ExtractOptions extends PolicyOptions {
  /** The folder to create; it must be absent or empty. Without it, the files are returned in memory, up to 1 GiB. */
  to?: string;
}

export interface ExtractedEntry {
  /** From the target folder, in the profile's layout. */
  path: string;
  type: 'file' | 'directory' | 'symlink';
  size: number;
  mode: number;
  target?: string;
  content?: Uint8Array;
}

export interface Extraction {
  profile: string;
  sha256: string;
  entries: ExtractedEntry[];
  /** The warnings and notes of the check. */
  findings: Finding[];
}

/** Runs between the check and the first placed file, and refuses by throwing. */
export type Approval<Approved = void> = (checked: SingleCheck) => Approved;

const refuseOnError: Approval = (checked) => refuseFailed(checked, 'nothing was extracted');

export const IN_MEMORY: Fact<Buffer> = { ...bytesFact(() => true), budget: MAX_BYTES_IN_MEMORY };

export function contentOf({ pkg }: SingleCheck, entry: Entry): Buffer {
  const content = pkg.tree.fact(IN_MEMORY, entry);
  if (content) return content;
  throw new RefusalError(
    `size_limit_exceeded: the files add up to more than ${formatSize(MAX_BYTES_IN_MEMORY)}; extract to a folder`,
    undefined,
    { cause: { code: 'EFBIG' } },
  );
}

export interface Staged<Approved> {
  checked: SingleCheck;
  approved: Approved;
  placements: Placement[];
  /** The folder that holds the finished tree. */
  tree: string;
}

/** Checks an archive and builds its tree inside the new folder `folder`. */
export async function stage<Approved>(
  input: Input,
  options: PolicyOptions,
  { folder, staging, approve }: { folder: string; staging: Staging; approve: Approval<Approved> },
): Promise<Staged<Approved>> {
  mkdirSync(folder, { mode: 0o700 });
  const spool = new Spool(join(folder, 'spool'));
  const checked = await spool.fill(input, options);
  const approved = approve(checked);
  const placements = planExtraction(checked);
  const { layout } = checked.profile;
  const tree = join(folder, 'tree');
  await buildTree(tree, placements, layout && (layout.folders ?? []), spool, staging);
  await staging.yieldToEventLoop();
  return { checked, approved, placements, tree };
}

export function extractTo(
  input: Input,
  to: string,
  options: PolicyOptions,
  approve: Approval = refuseOnError,
): Promise<Staged<void>> {
  return withStaging(`cannot extract to ${to}`, options.signal, async (staging) => {
    const target = new TargetFolder(resolveUserPath(options.cwd ?? '.', to), to, staging);
    const staged = await stage(input, options, { folder: target.stagingFolder, staging, approve });
    target.commit(staged.tree);
    return staged;
  });
}

function describe(checked: SingleCheck, placements: readonly Placement[], withContent: boolean): Extraction {
  const { profile, sha256 } = checked.result.report;
  const entries = placements.map(({ path, entry, mode }): ExtractedEntry => {
    if (entry.type === 'file')
      return { path, type: 'file', size: entry.size, mode, ...(withContent && { content: contentOf(checked, entry) }) };
    return entry.type === 'symlink'
      ? { path, type: 'symlink', size: 0, mode, target: entry.linkTarget }
      : { path, type: 'directory', size: 0, mode };
  });
  return { profile, sha256, entries, findings: checked.findings };
}

/** Unpacks an archive that passes its check, whole or not at all. Throws a `RefusalError` otherwise. */
export async function extract(input: Input, options: ExtractOptions = {}): Promise<Extraction> {
  if (options.to !== undefined) {
    const { checked, placements } = await extractTo(input, options.to, options);
    return describe(checked, placements, false);
  }
  return withChecked(input, options, { storedFacts: [IN_MEMORY], stopsAtCap: true }, (checked) => {
    refuseOnError(checked);
    return describe(checked, planExtraction(checked), true);
  });
}
