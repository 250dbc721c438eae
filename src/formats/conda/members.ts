import { isFullyRead } from '../../archive/archive.js';
import type { Entry } from '../../archive/entry.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Assembly, StoredArchive } from '../../package/assembly.js';
import { adoptPart } from '../../package/assembly.js';
import { normalise } from '../../package/paths.js';

export const condaBadLayout: RuleInfo = {
  id: 'conda/bad-layout',
  class: 'schema_error',
  level: 'error',
  summary:
    'An inner tar, `info/index.json` or the list of files is absent, or the package holds what only an installation has.',
  why: 'conda or a channel cannot read the package, installs nothing from it, or takes its files for its own records.',
  example: 'The package has no info/index.json.',
  fix: 'Build it with conda-build or rattler-build, and not from an installed or unpacked copy.',
};

/** The two tars of a `.conda`, where it has them. */
export function innerTarsOf({ entries, archive, partIn }: StoredArchive): [kind: string, entry: Entry | undefined][] {
  const kinds = archive.envelope.container === 'zip' ? ['info', 'pkg'] : [];
  return kinds.map((kind) => [kind, entries.find((entry) => entry.path.startsWith(`${kind}-`) && partIn(entry))]);
}

function adoptTar(stored: StoredArchive, kind: string, entry: Entry | undefined): boolean {
  const { log } = stored.archive;
  if (!entry) {
    if (isFullyRead(stored.archive))
      log.report(condaBadLayout, `The package has no ${kind}-*.tar.zst.`, { subject: kind, blocksRules: true });
    return false;
  }
  return adoptPart(stored, entry, 'tar.zst', condaBadLayout);
}

function isInfo({ path }: Entry): boolean {
  return /^info(?:\/|$)/.test(normalise(path));
}

/** The two tars of a `.conda` make the tree that a `.tar.bz2` holds. */
export function assembleConda(stored: StoredArchive): Assembly {
  const tars = innerTarsOf(stored);
  const tree =
    tars.length === 0 ? stored.entries : tars.flatMap(([, entry]) => (entry && stored.partIn(entry)?.entries) ?? []);
  return {
    entries: tree.filter((entry) => !isInfo(entry)),
    metadata: tree.filter(isInfo),
    isWhole: tars.map(([kind, entry]) => adoptTar(stored, kind, entry)).every(Boolean),
  };
}
