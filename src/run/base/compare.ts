import type { CheckedPackage } from '../../engine/check-package.js';
import type { PendingFinding } from '../../engine/findings.js';
import { changesWithoutBase, compareInventories } from '../../package/compare-inventories.js';
import type { ArtifactInventory } from '../../package/inventory.js';
import { takeInventory } from '../../package/inventory.js';
import type { Release } from '../../rules/rule.js';
import type { TargetOptions } from '../artifact.js';
import type { Job } from '../job.js';
import type { Target } from '../targets.js';
import type { FoundBase } from './find.js';
import { findAmongItems } from './find.js';
import { recordFindings } from './findings.js';

export { INVENTORY_FACTS } from '../../package/inventory.js';

/** An artifact's inventory, and what it has to say against its base, if the run has one. */
export interface Comparison {
  inventory: ArtifactInventory;
  /** For the rules. */
  release: Pick<Release, 'changes' | 'change' | 'isAlreadyPublished'>;
  basePath?: string;
  /** Records the findings in the inventory, and marks those that the base lacks. */
  noteFindings(kept: readonly PendingFinding[], baselined: readonly PendingFinding[]): void;
}

async function findBase(
  checked: CheckedPackage,
  current: ArtifactInventory,
  target: Target,
  job: Job,
  options: TargetOptions,
): Promise<FoundBase | undefined> {
  const { base } = job;
  if (base?.kind === 'published')
    return (await import('./published.js')).findPublished(base.scratch, checked, target, job, options);
  return base && findAmongItems(base, current, target, job, options.signal);
}

function describeRelease(
  { pkg, description }: CheckedPackage,
  after: ArtifactInventory,
  found: FoundBase,
  isPublished: boolean,
): Comparison['release'] {
  const { inventory: before, whyNone, hasVersion: isAlreadyPublished } = found;
  if (!before) return { isAlreadyPublished, changes: changesWithoutBase(after, whyNone) };
  const { changes, details } = compareInventories(before, after);
  return {
    isAlreadyPublished,
    changes,
    change: details && { ...details, before, after, pkg, isPublished, manifest: description.origin?.entry },
  };
}

export async function compareWithBase(
  checked: CheckedPackage,
  target: Target,
  job: Job,
  options: TargetOptions,
): Promise<Comparison> {
  const inventory = await takeInventory(checked, target.path, checked.profile.id);
  const found = await findBase(checked, inventory, target, job, options);
  return {
    inventory,
    release: found ? describeRelease(checked, inventory, found, job.base?.kind === 'published') : {},
    basePath: found?.path,
    noteFindings(kept, baselined): void {
      inventory.findings = recordFindings([...kept, ...baselined], checked.description.identity?.version);
      // Positions are functions, which cannot leave a thread, and only the rules needed them.
      inventory.declarations = inventory.declarations?.map(({ kind, name, value }) => ({ kind, name, value }));
      // Without the earlier file, nobody can tell what is new.
      if (!found || found.whyNone !== undefined) return;
      const known = new Set(found.inventory?.findings.map(({ fingerprint }) => fingerprint));
      for (const [index, { finding }] of kept.entries())
        finding.new = !known.has(inventory.findings[index]?.fingerprint ?? '');
    },
  };
}
