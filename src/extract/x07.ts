import type { Entry } from '../archive/entry.js';
import type { PolicyOptions } from '../check/check.js';
import { type Checked, withChecked } from '../check/single.js';
import { loadLockedPolicy } from '../config/load.js';
import { profileIds, resolveProfile } from '../config/profiles.js';
import { canonicalJson } from '../documents/canonical.js';
import { codeOf } from '../model/errors.js';
import { RefusalError } from '../model/refusal.js';
import { compareBytes } from '../model/text.js';
import { issueOf, type Operation, type Problem, problemOf } from '../profiles/x07/issue.js';
import type { Kind } from '../profiles/x07/spec.js';
import { filesOf } from '../rules/tree.js';
import { contentOf, extractTo, IN_MEMORY } from './extract.js';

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

function* payloadOf(checked: Checked, operation: Operation, format: Kind): Generator<string> {
  const files = filesOf(checked.examination.pkg.entries);
  if (format === 'zip' && operation !== 'extract') files.sort((a, b) => compareBytes(a.path, b.path));
  const describe = (entry: Entry): object => ({
    data_b64: operation === 'extract-tree' ? contentOf(checked, entry).toString('base64') : undefined,
    mode: format === 'zip' ? undefined : (entry.modeField ?? entry.mode),
    path: entry.path,
    size: format === 'zip' && operation === 'list' ? undefined : entry.size,
  });
  yield '{"entries":[';
  for (const [index, entry] of files.entries()) yield `${index > 0 ? ',' : ''}${canonicalJson(describe(entry))}`;
  yield ']}';
}

async function formatOf(call: X07Call): Promise<Kind | undefined> {
  const policy = await loadLockedPolicy(call);
  const profile = profileIds(policy).includes(call.profile) ? await resolveProfile(policy, call.profile) : undefined;
  if (profile?.family !== 'x07') return undefined;
  return profile.containers[0] === 'tar.gz' ? 'tgz' : (profile.containers[0] as Kind);
}

async function perform(call: X07Call, format: Kind): Promise<Checked> {
  const approve = (checked: Checked): Checked => {
    if (checked.errors.length > 0) throw new Refused(problemOf(checked.errors, format, checked.examination.pkg));
    return checked;
  };
  if (call.operation === 'extract') return (await extractTo(call.file, call.to ?? '', call, approve)).checked;
  const isTree = call.operation === 'extract-tree';
  const checked = await withChecked(call.file, call, { probes: isTree ? [IN_MEMORY] : [], stopsAtCap: true }, approve);
  if (isTree) for (const entry of filesOf(checked.examination.pkg.entries)) contentOf(checked, entry);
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
    if (!(problem instanceof RefusalError)) throw problem;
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
