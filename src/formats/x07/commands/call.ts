import { existsSync } from 'node:fs';
import { filesOf } from '../../../archive/entry.js';
import { loadLockedPolicy } from '../../../config/load.js';
import { profileIds, resolveProfile } from '../../../config/profiles.js';
import { contentOf, extractTo, IN_MEMORY } from '../../../operations/extract/extract.js';
import { findBadParents, indexPaths } from '../../../package/collisions.js';
import type { Package } from '../../../package/package.js';
import { RefusalError } from '../../../report/refusal.js';
import type { PolicyOptions } from '../../../run/job.js';
import type { Input } from '../../../run/single.js';
import { refuseFailed, type SingleCheck, withChecked } from '../../../run/single.js';
import { codeOf } from '../../../system/errors.js';
import { resolveUserPath } from '../../../system/paths.js';
import { quote } from '../../../text/message.js';
import { compareBytes } from '../../../util/strings.js';
import { readAllowedOps } from '../declared-profiles.js';
import { specBehind } from '../index.js';
import type { Kind } from '../spec.js';
import type { X07Issue } from './issue.js';
import { issueOf, type Operation, opNames, type Problem, problemOf } from './issue.js';

const FS_NOT_FOUND = 60010;
const FS_NOT_A_FOLDER = 60012;
const FS_CODES: Record<string, number> = { EEXIST: 60011, ENOTEMPTY: 60011, EFBIG: 60016 };
const FS_IO = 60015;

export interface X07Call extends PolicyOptions {
  operation: Operation;
  file: Input;
  profile: string;
  to?: string;
}

/** An entry of a payload. The keys are in canonical order. */
export interface X07Entry {
  data_b64?: string;
  mode?: number;
  path: string;
  size?: number;
}

/** Entries come one by one, since the text of a whole tree can be larger than one string. */
export type X07Reply =
  { outcome: 'ok'; entries: Iterable<X07Entry> } | { outcome: 'refused' | 'unsupported'; issue: X07Issue };

class Refused extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

function* payloadOf(checked: SingleCheck, operation: Operation, format: Kind): Generator<X07Entry> {
  const files = filesOf(checked.pkg.entries);
  if (format === 'zip' && operation !== 'extract') files.sort((a, b) => compareBytes(a.path, b.path));
  for (const entry of files) {
    yield {
      ...(operation === 'extract-tree' && { data_b64: contentOf(checked, entry).toString('base64') }),
      ...(format !== 'zip' && { mode: entry.storedMode }),
      path: entry.path,
      ...((format !== 'zip' || operation !== 'list') && { size: entry.size }),
    };
  }
}

/** The profile's format, or why the call cannot be made with it. */
async function admit(call: X07Call): Promise<{ format?: Kind; refusal?: string }> {
  const policy = await loadLockedPolicy(call);
  const profile = profileIds(policy).includes(call.profile) ? resolveProfile(policy, call.profile) : undefined;
  const spec = specBehind(profile);
  if (!profile || !spec) return { refusal: 'unknown x07 archive profile' };

  const format = profile.containers[0] === 'tar.gz' ? 'tgz' : (profile.containers[0] as Kind);
  const index = policy.declared[spec.id]?.file;
  const allowed = index === undefined ? undefined : await readAllowedOps(call.cwd ?? '.', index, spec.id);
  const names = opNames(call.operation, format);
  if (!allowed || names.some((name) => allowed.includes(name))) return { format };
  return { format, refusal: `${names[0]} is not among the ops_allowed of the profile` };
}

/** A check only warns of a file that is also used as a folder, since x07 lists both. No disk can hold them. */
function refuseFileAsFolder({ entries }: Package): void {
  const [clash] = findBadParents(indexPaths(filesOf(entries)).byPath);
  if (!clash) return;
  throw new Refused({
    kind: 'fs_error',
    code: FS_NOT_A_FOLDER,
    detail: 0,
    path: clash.entry.path,
    message: `The entry lies below ${quote(clash.other.path)}, which is a file.`,
    expected_form: 'paths whose parents are directories',
    rewrite_hint: 'Rename one of the two.',
  });
}

function requireArchive({ file, cwd = '.' }: X07Call): void {
  if (typeof file !== 'string' || existsSync(resolveUserPath(cwd, file))) return;
  throw new Refused({
    kind: 'fs_error',
    code: FS_NOT_FOUND,
    detail: 0,
    path: file,
    message: 'The archive does not exist.',
    expected_form: 'the path of an archive',
    rewrite_hint: 'Build the archive first, or correct its path.',
  });
}

async function perform(call: X07Call, format: Kind): Promise<SingleCheck> {
  requireArchive(call);
  const approve = (checked: SingleCheck): SingleCheck => {
    if (checked.errors.length > 0) throw new Refused(problemOf(checked.errors, format, checked.pkg));
    // What is left is about the repository, such as a stale lock. x07 has no issue for that.
    refuseFailed(checked, 'nothing was listed or extracted');
    if (call.operation === 'extract') refuseFileAsFolder(checked.pkg);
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
  const { format, refusal = '' } = await admit(call);
  const reply = (outcome: 'refused' | 'unsupported', problem: Problem): X07Reply => ({
    outcome,
    issue: issueOf(problem, call.operation, format, call.profile),
  });
  if (!format || refusal) {
    const texts = {
      message: refusal,
      expected_form: format ? 'a profile that allows the operation' : 'the id of an x07 archive profile',
      rewrite_hint: format
        ? "Add the operation to the profile's row of the index."
        : 'Run `packgate profiles` for the ids.',
    };
    return reply('unsupported', { kind: 'unsupported_profile', code: 9001, detail: 0, path: '', ...texts });
  }
  try {
    return { outcome: 'ok', entries: payloadOf(await perform(call, format), call.operation, format) };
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
      path: call.to ?? (typeof call.file === 'string' ? call.file : ''),
      ...texts,
    });
  }
}
