import type { ContainerName } from '../archive/archive.js';
import { isDamaged } from '../archive/damage.js';
import type { Entry } from '../archive/entry.js';
import { capsNesting } from '../archive/rules/nesting.js';
import type { FaultDetails } from '../faults/fault.js';
import type { RuleInfo } from '../faults/rule-info.js';
import type { OpenedArchive, PackageFiles } from './package.js';
import type { SecretKind } from './secrets/secret.js';

// A deb, a gem, a conda package or an image wraps its files in archives of its own, its parts.

/** One of those archives. */
export interface Part extends OpenedArchive {
  /** The SHA-256 of a compressed part's tar, where the format asks for it. */
  decodedSha256?: string;
}

/** The outermost archive, as it is stored. */
export interface StoredArchive extends PackageFiles {
  fileName: string;
  partIn(entry: Entry): Part | undefined;
}

/** Why a secret is less than an error, in words that end the message, and what follows from that. */
export type Excuse = [words: string, details: FaultDetails];

/** What a format makes of its parts. */
export interface Assembly {
  /** The files that get installed. They are the package's entries. */
  entries: readonly Entry[];
  /** The files that describe the package. They are searched for secrets and compared, but not listed. */
  metadata: readonly Entry[];
  /** Files that are shipped but not installed, such as those that a later layer deletes. They are searched. */
  hidden?: readonly Entry[];
  /** False if a part is absent or broke off. A fault in the archive's log then says why. */
  isWhole: boolean;
  /** A sentence about where a file lies, for a finding about a secret in it. */
  whereIs?(file: Entry): string;
  /** For a secret that is to be expected at this path. `quiet` gives no finding at all. */
  excuseFor?(path: string, kind: SecretKind): Excuse | 'quiet' | undefined;
}

/**
 * Makes what the reader found in a part a fault of the artifact. Another container than the expected one breaks `rule`.
 * False if the part could not be read to its end.
 */
export function adoptPart(
  { archive, partIn }: StoredArchive,
  entry: Entry,
  expected: ContainerName,
  rule: RuleInfo,
): boolean {
  const part = partIn(entry);
  if (!part || isDamaged(archive, entry)) return false;
  for (const fault of part.archive.log.faults)
    archive.log.add({
      ...fault,
      entry: fault.entry ?? entry.path,
      ...(fault.rule === capsNesting && { blocksRules: true }),
    });
  const { outcome, envelope } = part.archive;
  if (outcome === 'whole' && envelope.container !== expected)
    archive.log.report(rule, `By its content the member is a ${envelope.container}.`, { entry: entry.path });
  return outcome === 'whole';
}
