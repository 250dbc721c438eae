import { basename } from 'node:path';
import type { Entry } from '../archive/entry.js';
import { Source } from '../archive/source.js';
import { changesContent, compareEntries, type Snapshot } from '../compare/compare.js';
import type { Policy } from '../config/policy.js';
import { formatCap } from '../model/caps.js';
import { causeOf } from '../model/errors.js';
import { type Changes, type FileChange, largestCauses } from '../model/report.js';
import { compareBytes, quote, redact } from '../model/text.js';
import { formatDelta, formatSize } from '../model/units.js';
import { flagCap } from '../rules/caps.js';
import type { Package } from '../rules/package.js';
import { SHA256 } from '../rules/probes.js';
import { type Examination, examine, isFullyRead } from './examine.js';
import { type Subject, weigh } from './findings.js';
import type { Target } from './targets.js';

export interface BaseComparison {
  changes: Changes;
  /** The fingerprints of the base's findings. */
  knownFindings: Set<string>;
}

export function snapshotOf({ pkg, description }: Examination): Snapshot {
  return {
    entries: pkg.entries,
    hashOf: (entry) => pkg.result(SHA256, entry),
    version: description.identity?.version,
    isBare: pkg.reading.envelope.container === 'file',
  };
}

function fileChanges(before: Examination, after: Examination): Pick<Changes, 'added' | 'removed' | 'changed'> {
  const { added, removed, pairs } = compareEntries(snapshotOf(before), snapshotOf(after));
  const list = (entries: Entry[], sign: number): FileChange[] =>
    entries
      .filter(({ type }) => type !== 'directory')
      .map(({ path, size }) => ({ path: redact(path), delta: sign * size || 0 }));
  // Every build has new times, so only what users would notice counts: content, and the execute bit.
  const changed = pairs.filter(
    (pair) =>
      changesContent(pair) || (pair.after.type === 'file' && ((pair.before.mode ^ pair.after.mode) & 0o100) !== 0),
  );
  return {
    added: list(added, 1),
    removed: list(removed, -1),
    changed: changed
      .map((pair) => ({ path: redact(pair.after.path), delta: pair.after.size - pair.before.size }))
      .sort((a, b) => compareBytes(a.path, b.path)),
  };
}

function checkGrowth(pkg: Package, base: Package, changes: Changes): void {
  const cap = pkg.caps.max_growth;
  const growth = changes.size_delta;
  if (!cap || growth <= ('bytes' in cap ? cap.bytes : (base.size * cap.percent) / 100)) return;
  const percent = base.size > 0 ? ` (${Math.ceil((1000 * growth) / base.size) / 10}%)` : '';
  const causes = largestCauses(changes, 3)
    .filter(({ delta }) => delta > 0)
    .map(({ path, delta }) => `${quote(path)} (${formatDelta(delta)})`);
  const message = `The file grew by ${formatSize(growth)}${percent} against ${quote(changes.base)}; max_growth is ${formatCap('max_growth', cap)}.`;
  // The subject ties a baseline entry to this one step of growth.
  flagCap(
    pkg,
    'caps/growth',
    causes.length > 0 ? `${message} Largest causes, unpacked: ${causes.join(', ')}.` : message,
    { subject: `${base.size} ${pkg.size}` },
  );
}

export async function compareWithBase(
  current: Examination,
  target: Target,
  subject: Subject,
  policy: Policy,
): Promise<BaseComparison> {
  const { pkg } = current;
  const nothing = { added: [], removed: [], changed: [] };
  const asNew = { size_delta: pkg.size, unpacked_delta: pkg.reading.fileBytes, ...nothing };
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
    const base = await examine(source, {
      policy,
      fileName,
      profile: current.profile.id,
      caps: target.caps,
      probes: [SHA256],
    });
    const unread = [base, current].find((side) => !isFullyRead(side));
    const changes: Changes = {
      base: fileName,
      ...(unread && { incomplete: `${unread === base ? 'the base' : 'the artifact'} could not be read in full` }),
      size_delta: pkg.size - base.pkg.size,
      unpacked_delta: pkg.reading.fileBytes - base.pkg.reading.fileBytes,
      ...(unread ? nothing : fileChanges(base, current)),
    };
    checkGrowth(pkg, base.pkg, changes);
    const known = weigh(base.pkg.faults, { ...subject, version: base.description.identity?.version }, policy);
    return { changes, knownFindings: new Set(known.map(({ finding }) => finding.fingerprint)) };
  } finally {
    source.close();
  }
}
