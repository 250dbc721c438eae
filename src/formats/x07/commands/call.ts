import { type Entry, filesOf } from '../../../archive/entry.js';
import { loadLockedPolicy } from '../../../config/load.js';
import { profileIds, resolveProfile } from '../../../config/profiles.js';
import { canonicalJson } from '../../../documents/canonical.js';
import { contentOf, extractTo, IN_MEMORY } from '../../../operations/extract/extract.js';
import { RefusalError } from '../../../report/refusal.js';
import type { PolicyOptions } from '../../../run/job.js';
import { refuseFailed, type SingleCheck, withChecked } from '../../../run/single.js';
import { codeOf } from '../../../system/errors.js';
import { compareBytes } from '../../../util/strings.js';
import { specBehind } from '../index.js';
import type { Kind } from '../spec.js';
import { issueOf, type Operation, type Problem, problemOf } from './issue.js';

const FS_CODES: Record<string, number> = { EEXIST: 60011, ENOTEMPTY: 60011, EFBIG: 60016 };
const FS_IO = 60015;

export interface X07Call extends PolicyOptions {
  operation: Operation;
  file: string;
  profile: string;
  to?: string;
}

export interface X07Reply {
  outcome: 'ok' | 'refused' | 'unsupported';
  /** Canonical JSON, in pieces: a tree can be larger than one string. */
  pieces: Iterable<string>;
}

class Refused extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

function* payloadOf(checked: SingleCheck, operation: Operation, format: Kind): Generator<string> {
  const files = filesOf(checked.pkg.entries);
  if (format === 'zip' && operation !== 'extract') files.sort((a, b) => compareBytes(a.path, b.path));
  const describe = (entry: Entry): object => ({
    data_b64: operation === 'extract-tree' ? contentOf(checked, entry).toString('base64') : undefined,
    mode: format === 'zip' ? undefined : entry.storedMode,
    path: entry.path,
    size: format === 'zip' && operation === 'list' ? undefined : entry.size,
  });
  yield '{"entries":[';
  for (const [index, entry] of files.entries()) yield `${index > 0 ? ',' : ''}${canonicalJson(describe(entry))}`;
  yield ']}';
}

async function formatOf(call: X07Call): Promise<Kind | undefined> {
  const policy = await loadLockedPolicy(call);
  const profile = profileIds(policy).includes(call.profile) ? resolveProfile(policy, call.profile) : undefined;
  if (!profile || !specBehind(profile)) return undefined;
  return profile.containers[0] === 'tar.gz' ? 'tgz' : (profile.containers[0] as Kind);
}

async function perform(call: X07Call, format: Kind): Promise<SingleCheck> {
  const approve = (checked: SingleCheck): SingleCheck => {
    if (checked.errors.length > 0) throw new Refused(problemOf(checked.errors, format, checked.pkg));
    // What is left is about the repository, such as a stale lock. x07 has no issue for that.
    refuseFailed(checked, 'nothing was listed or extracted');
    return checked;
  };
  if (call.operation === 'extract') return (await extractTo(call.file, call.to ?? '', call, approve)).checked;
  const isTree = call.operation === 'extract-tree';
  const checked = await withChecked(call.file, call, { facts: isTree ? [IN_MEMORY] : [], stopsAtCap: true }, approve);
  if (isTree) for (const entry of filesOf(checked.pkg.entries)) contentOf(checked, entry);
  return checked;
}

/** One of x07's three operations, answered with its own payload or issue. */
export async function runX07Call(call: X07Call): Promise<X07Reply> {
  const format = await formatOf(call);
  const reply = (outcome: X07Reply['outcome'], problem: Problem): X07Reply => ({
    outcome,
    pieces: [canonicalJson(issueOf(problem, call.operation, format, call.profile))],
  });
  if (!format) {
    const texts = {
      message: 'unknown x07 archive profile',
      expected_form: 'the id of an x07 archive profile',
      rewrite_hint: 'Run `packgate profiles` for the ids.',
    };
    return reply('unsupported', { kind: 'unsupported_profile', code: 9001, detail: 0, path: '', ...texts });
  }
  try {
    return { outcome: 'ok', pieces: payloadOf(await perform(call, format), call.operation, format) };
  } catch (problem) {
    if (problem instanceof Refused) return reply('refused', problem.problem);
    if (!(problem instanceof RefusalError) || problem.report) throw problem;
    const texts = {
      message: problem.message,
      expected_form: 'a new or empty folder on a disk with room',
      rewrite_hint: 'Name another folder, or free some space.',
    };
    return reply('refused', {
      kind: 'fs_error',
      code: FS_CODES[codeOf(problem.cause) ?? ''] ?? FS_IO,
      detail: 0,
      path: call.to ?? call.file,
      ...texts,
    });
  }
}
