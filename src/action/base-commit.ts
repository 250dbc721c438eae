import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git } from '../system/git.js';
import type { Run } from './event.js';

// Which commit a run saves its inventory under, and which one it compares with.

export interface BranchCommit {
  branch: string;
  commit: string;
}

/** The events that may write to a branch's cache. */
const SAVING_EVENTS = ['push', 'schedule', 'workflow_dispatch'];

function headOf(top: string): { commit: string; parents: string[] } | undefined {
  const commit = existsSync(join(top, '.git')) ? git(top, 'rev-parse', 'HEAD')?.trim() : undefined;
  // A shallow clone has no HEAD^1, but the commit itself still names its parents.
  const [headers = ''] = (commit && git(top, 'cat-file', 'commit', commit))?.split('\n\n', 1) ?? [];
  return commit === undefined ? undefined : { commit, parents: headers.match(/(?<=^parent )[\da-f]+$/gm) ?? [] };
}

export function commitToSave({ eventName, ref, sha }: Run, top: string): BranchCommit | undefined {
  const [, branch] = /^refs\/heads\/(?!gh-readonly-queue\/)(.+)$/.exec(ref) ?? [];
  if (branch === undefined || !SAVING_EVENTS.includes(eventName)) return undefined;
  // With another commit checked out, the artifacts are not this branch's.
  return (headOf(top)?.commit ?? sha) === sha ? { branch, commit: sha } : undefined;
}

/** The merge that was built has the branch's real tip as its first parent. The event's own word for it goes stale. */
export function commitToCompare({ base, ref, sha }: Run, top: string): BranchCommit | undefined {
  if (!base) return undefined;
  const head = /^refs\/pull\/\d+\/merge$/.test(ref) ? headOf(top) : undefined;
  const [firstParent, secondParent] = head?.commit === sha ? head.parents : [];
  return firstParent && secondParent ? { branch: base.branch, commit: firstParent } : base;
}
