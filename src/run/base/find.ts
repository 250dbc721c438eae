import { basename } from 'node:path';
import { Source } from '../../archive/source.js';
import { checkPackage } from '../../engine/check-package.js';
import { THE_RUN } from '../../engine/fingerprints.js';
import { profileByName } from '../../formats/index.js';
import type { ArtifactInventory } from '../../package/inventory.js';
import { INVENTORY_FACTS, takeInventory } from '../../package/inventory.js';
import { causeOf } from '../../system/errors.js';
import { versionlessPath } from '../../text/versionless.js';
import { memoize } from '../../util/memoize.js';
import type { Job } from '../job.js';
import type { Target } from '../targets.js';
import type { Base, BaseItem } from './base.js';
import { recordFindings } from './findings.js';
import { newestFirst } from './pair-by-name.js';

/** With neither `inventory` nor `whyNone`, the artifact is new. */
export interface FoundBase {
  inventory?: ArtifactInventory;
  whyNone?: string;
  /** Of the base's item, which is then not among the artifacts that are gone. */
  path?: string;
  /** The registry has the artifact's own version. */
  hasVersion?: boolean;
}

type ItemsBase = Extract<Base, { kind: 'items' }>;

/** What the earlier files that this thread has read say that they are, by profile and path. */
const knownIdentities = memoize((_base: ItemsBase) => new Map<string, string | undefined>());

/** Reads an earlier file as the artifact itself was read. */
export async function readEarlier(
  file: string,
  profile: string,
  { caps }: Target,
  { policy }: Job,
  signal?: AbortSignal,
): Promise<FoundBase> {
  let source: Source;
  try {
    source = Source.open(file);
  } catch (problem) {
    return { whyNone: `the base cannot be opened: ${causeOf(problem)}` };
  }
  try {
    const fileName = basename(file);
    const checked = await checkPackage(source, { policy, fileName, profile, caps, facts: INVENTORY_FACTS, signal });
    const inventory = await takeInventory(checked, fileName, profile);
    return {
      inventory: {
        ...inventory,
        findings: recordFindings(checked.log.finish(THE_RUN).kept, checked.description.identity?.version),
      },
    };
  } finally {
    source.close();
  }
}

function projectOf(identityKey: string): string {
  return identityKey.replace(/ .*/s, '');
}

/** The earlier artifact that declares the same identity. Failing that, the one that folder and name suggest. */
export async function findAmongItems(
  base: ItemsBase,
  current: ArtifactInventory,
  target: Target,
  job: Job,
  signal?: AbortSignal,
): Promise<FoundBase> {
  const known = knownIdentities(base);
  const cacheKey = ({ path }: BaseItem): string => `${current.profile} ${path}`;
  const read = async (item: BaseItem): Promise<FoundBase> => {
    const found =
      'file' in item
        ? await readEarlier(item.file, current.profile, target, job, signal)
        : { inventory: item.inventory };
    known.set(cacheKey(item), found.inventory?.identityKey);
    return { ...found, path: item.path };
  };

  const suggested = base.items.find(({ path }) => path === target.basePath);
  const byName = suggested ? await read(suggested) : {};
  const { identityKey } = current;
  const namedKey = byName.inventory?.identityKey;
  if (identityKey === undefined || namedKey === identityKey || base.isOnlyPair) return byName;

  // Reading a file costs as much as checking it, so only those of the same kind are read, and each only once in vain.
  const mayMatch = (item: BaseItem): boolean =>
    known.has(cacheKey(item))
      ? known.get(cacheKey(item)) === identityKey
      : 'inventory' in item || profileByName(item.path) === profileByName(target.fileName);
  const matches: FoundBase[] = [];
  for (const item of base.items.filter(mayMatch).sort((a, b) => newestFirst(a.path, b.path))) {
    const found = await read(item);
    if (found.inventory?.identityKey === identityKey) matches.push(found);
  }
  // Where files of different names or folders claim the same identity, it does not say which one is meant.
  const [newest] = matches;
  if (newest && new Set(matches.map(({ path = '' }) => versionlessPath(path))).size === 1) return newest;
  return namedKey === undefined || projectOf(namedKey) === projectOf(identityKey) ? byName : {};
}
