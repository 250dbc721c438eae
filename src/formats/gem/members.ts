import type { Entry } from '../../archive/entry.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Assembly, StoredArchive } from '../../package/assembly.js';
import { adoptPart } from '../../package/assembly.js';
import { repeatsIn } from '../../util/collections.js';
import { MEMBER } from './files.js';

export const gemBadLayout: RuleInfo = {
  id: 'gem/bad-layout',
  class: 'invalid_archive',
  level: 'error',
  summary: 'The metadata or the data is absent or cannot be unpacked, or a member is there twice.',
  why: 'RubyGems refuses the gem as corrupt.',
  example: 'The gem has no data.tar.gz.',
  fix: 'Build it with `gem build`, and do not repack it.',
};

/** RubyGems goes by the exact name, without a leading `./`. */
export function memberOf({ entries }: StoredArchive, name: string): Entry | undefined {
  return entries.find(({ path, type }) => path === name && type === 'file');
}

function adoptData(stored: StoredArchive, data: Entry | undefined): boolean {
  const { log, outcome } = stored.archive;
  if (!data) {
    if (outcome === 'whole') log.report(gemBadLayout, `The gem has no ${MEMBER.data}.`, { blocksRules: true });
    return false;
  }
  return adoptPart(stored, data, 'tar.gz', gemBadLayout);
}

export function assembleGem(stored: StoredArchive): Assembly {
  const { entries, archive } = stored;
  for (const index of repeatsIn(entries, ({ path }) => path))
    archive.log.report(gemBadLayout, 'The member is there twice.', { entry: entries[index]?.path });
  const data = memberOf(stored, MEMBER.data);
  return {
    entries: (data && stored.partIn(data)?.entries) ?? [],
    // The checksums change with every other member, and say nothing more.
    metadata: entries.filter((entry) => entry !== data && entry.path !== MEMBER.checksums),
    isWhole: adoptData(stored, data),
  };
}
