import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { PolicyOptions } from '../check/check.js';
import { MAX_BYTES_IN_MEMORY } from '../check/list.js';
import { type Checked, type Input, refuseFailed, withChecked } from '../check/single.js';
import { resolveUserPath } from '../discover/paths.js';
import { inWorkspace, type Workspace } from '../disk/staging.js';
import { RefusalError } from '../model/refusal.js';
import type { Finding } from '../model/report.js';
import { formatSize } from '../model/units.js';
import type { Probe } from '../rules/package.js';
import { bytesProbe } from '../rules/probes.js';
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
export type Approval = (checked: Checked) => void;

const refuseOnError: Approval = (checked) => refuseFailed(checked, 'nothing was extracted');

export const IN_MEMORY: Probe<Buffer> = { ...bytesProbe(() => true), budget: MAX_BYTES_IN_MEMORY };

export function contentOf({ examination: { pkg } }: Checked, entry: Placement['entry']): Buffer {
  const content = pkg.result(IN_MEMORY, entry);
  if (content) return content;
  throw new RefusalError(
    `size_limit_exceeded: the files add up to more than ${formatSize(MAX_BYTES_IN_MEMORY)}; extract to a folder`,
    undefined,
    { cause: { code: 'EFBIG' } },
  );
}

/** Checks an archive and builds its tree inside the new folder `staging`. */
export async function stage(
  input: Input,
  options: PolicyOptions,
  staging: string,
  workspace: Workspace,
  approve: Approval = refuseOnError,
): Promise<{ checked: Checked; placements: Placement[]; tree: string }> {
  mkdirSync(staging, { mode: 0o700 });
  const spool = new Spool(join(staging, 'spool'));
  const checked = await spool.fill(input, options);
  approve(checked);
  const placements = planExtraction(checked.examination);
  const { layout } = checked.examination.profile;
  const tree = join(staging, 'tree');
  await buildTree(tree, placements, layout && (layout.folders ?? []), spool, workspace);
  await workspace.breathe(true);
  return { checked, placements, tree };
}

export function extractTo(
  input: Input,
  to: string,
  options: PolicyOptions,
  approve?: Approval,
): Promise<{ checked: Checked; placements: Placement[] }> {
  return inWorkspace(`cannot extract to ${to}`, options.signal, async (workspace) => {
    const target = new TargetFolder(resolveUserPath(options.cwd ?? '.', to), to, workspace);
    const staged = await stage(input, options, target.staging, workspace, approve);
    target.commit(staged.tree);
    return staged;
  });
}

function describe(checked: Checked, placements: readonly Placement[], withContent: boolean): Extraction {
  const { profile, sha256, findings } = checked.outcome.report;
  const entries = placements.map(({ path, entry, mode }): ExtractedEntry => {
    if (entry.type === 'file')
      return { path, type: 'file', size: entry.size, mode, ...(withContent && { content: contentOf(checked, entry) }) };
    return entry.type === 'symlink'
      ? { path, type: 'symlink', size: 0, mode, target: entry.linkTarget }
      : { path, type: 'directory', size: 0, mode };
  });
  return { profile, sha256, entries, findings };
}

/** Unpacks an archive that passes its check, whole or not at all. Throws a `RefusalError` otherwise. */
export async function extract(input: Input, options: ExtractOptions = {}): Promise<Extraction> {
  if (options.to !== undefined) {
    const { checked, placements } = await extractTo(input, options.to, options);
    return describe(checked, placements, false);
  }
  return withChecked(input, options, { probes: [IN_MEMORY], stopsAtCap: true }, (checked) => {
    refuseOnError(checked);
    return describe(checked, planExtraction(checked.examination), true);
  });
}
