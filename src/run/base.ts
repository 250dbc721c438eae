import { basename } from 'node:path';
import { isFullyRead } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import { Source } from '../archive/source.js';
import type { Policy } from '../config/policy.js';
import { type CheckedPackage, checkPackage } from '../engine/check-package.js';
import type { Subject } from '../engine/findings.js';
import { changesContent, compareEntries, type Pair } from '../package/compare.js';
import { SHA256 } from '../package/facts.js';
import type { Package } from '../package/package.js';
import type { Changes, FileChange } from '../report/report.js';
import { causeOf } from '../system/errors.js';
import { redact } from '../text/redact.js';
import { compareBytes } from '../util/strings.js';
import type { Target } from './targets.js';

export interface BaseComparison {
  /** Absent when the artifact is new, or its base cannot be opened. */
  pkg?: Package;
  changes: Changes;
  /** The fingerprints of the base's findings. */
  knownFindings: Set<string>;
}

const OWNER_EXECUTE = 0o100;

function changesExecuteBit({ before, after }: Pair): boolean {
  return after.type === 'file' && (before.mode & OWNER_EXECUTE) !== (after.mode & OWNER_EXECUTE);
}

function fileChanges(before: CheckedPackage, after: CheckedPackage): Pick<Changes, 'added' | 'removed' | 'changed'> {
  const { added, removed, pairs } = compareEntries(before, after);
  const list = (entries: Entry[], sign: number): FileChange[] =>
    entries
      .filter(({ type }) => type !== 'directory')
      .map(({ path, size }) => ({ path: redact(path), delta: sign * size || 0 }));
  // Every build has new times, so only what users would notice counts: content, and the execute bit.
  const changed = pairs.filter((pair) => changesContent(pair) || changesExecuteBit(pair));
  return {
    added: list(added, 1),
    removed: list(removed, -1),
    changed: changed
      .map((pair) => ({ path: redact(pair.after.path), delta: pair.after.size - pair.before.size }))
      .sort((a, b) => compareBytes(a.path, b.path)),
  };
}

export async function compareWithBase(
  current: CheckedPackage,
  target: Target,
  subject: Subject,
  policy: Policy,
): Promise<BaseComparison> {
  const { pkg } = current;
  const nothing = { added: [], removed: [], changed: [] };
  const asNew = { size_delta: pkg.size, unpacked_delta: pkg.archive.fileBytes, ...nothing };
  if (!target.baseFile) return { changes: asNew, knownFindings: new Set() };

  const fileName = basename(target.baseFile);
  let source: Source;
  try {
    source = Source.open(target.baseFile);
  } catch (problem) {
    return {
      changes: { base: fileName, incomplete: `the base cannot be opened: ${causeOf(problem)}`, ...asNew },
      knownFindings: new Set(),
    };
  }
  try {
    const base = await checkPackage(source, {
      policy,
      fileName,
      profile: current.profile.id,
      caps: target.caps,
      facts: [SHA256],
    });
    const unread = [base, current].find((side) => !isFullyRead(side.pkg.archive));
    const changes: Changes = {
      base: fileName,
      ...(unread && { incomplete: `${unread === base ? 'the base' : 'the artifact'} could not be read in full` }),
      size_delta: pkg.size - base.pkg.size,
      unpacked_delta: pkg.archive.fileBytes - base.pkg.archive.fileBytes,
      ...(unread ? nothing : fileChanges(base, current)),
    };
    const { kept: known } = base.log.finish({ key: subject.key, version: base.description.identity?.version });
    return { pkg: base.pkg, changes, knownFindings: new Set(known.map(({ finding }) => finding.fingerprint)) };
  } finally {
    source.close();
  }
}
