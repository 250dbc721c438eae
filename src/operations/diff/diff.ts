import { isFullyRead } from '../../archive/archive.js';
import type { Entry } from '../../archive/entry.js';
import { changesContent, compareEntries, valuesOf } from '../../package/compare.js';
import { shownFilesOf } from '../../package/contents.js';
import { compareDeclarations } from '../../package/declarations.js';
import { declarationsOf, INVENTORY_FACTS } from '../../package/inventory.js';
import type { DeclarationChange } from '../../report/changes.js';
import type { Difference, DiffSide } from '../../report/difference.js';
import type { PolicyOptions } from '../../run/job.js';
import { type Input, refuseFailed, type SingleCheck, withChecked } from '../../run/single.js';
import { redact } from '../../text/redact.js';
import { compareBytes } from '../../util/strings.js';
import { findCauses } from './causes.js';
import { findPatches } from './patches.js';

function sideOf({ result, pkg }: SingleCheck): DiffSide {
  const { path, size, sha256, identity } = result.report;
  return {
    path,
    size,
    sha256,
    ...(identity && { name: identity.name, version: identity.version }),
    files: shownFilesOf(pkg),
  };
}

/** What two packages of different kinds declare is not comparable. */
async function changedDeclarations(before: SingleCheck, after: SingleCheck): Promise<DeclarationChange[]> {
  const [old, current] = [await declarationsOf(before), await declarationsOf(after)];
  return old && current && before.profile.id === after.profile.id ? compareDeclarations(old, current) : [];
}

async function compare(before: SingleCheck, after: SingleCheck): Promise<Difference> {
  const sides = { old: sideOf(before), new: sideOf(after) };
  if (sides.old.sha256 === sides.new.sha256)
    return { identical: true, same_content: true, ...sides, added: [], removed: [], changed: [], causes: [] };
  for (const side of [before, after])
    if (!isFullyRead(side.pkg.archive)) refuseFailed(side, 'it cannot be read in full, and so not compared');

  const [oldPackage, newPackage] = [before.pkg, after.pkg];
  const comparison = compareEntries(before, after);
  const { added, removed, pairs } = comparison;
  const isSameContent =
    [...added, ...removed].every(({ type }) => type === 'directory') &&
    !pairs.some((pair) => changesContent(pair) || pair.fields.includes('path'));
  const declarations = await changedDeclarations(before, after);
  const patches = await findPatches(oldPackage, newPackage, pairs);
  const describe = ({ path, type, size }: Entry): Difference['added'][number] => ({ path: redact(path), type, size });
  const changed = pairs
    .filter(({ fields }) => fields.length > 0)
    .map((pair) => {
      const values = Object.fromEntries(pair.fields.map((field) => [field, valuesOf(pair, field).map(redact)]));
      const from = pair.isRenamed ? { from: redact(pair.before.path) } : {};
      return {
        path: redact(pair.after.path),
        ...from,
        delta: pair.after.size - pair.before.size,
        fields: pair.fields,
        values,
        ...patches.get(pair),
      };
    });
  return {
    identical: false,
    same_content: isSameContent,
    ...sides,
    added: added.map(describe),
    removed: removed.map(describe),
    changed: changed.sort((a, b) => compareBytes(a.path, b.path)),
    ...(declarations.length > 0 && { declarations }),
    causes: findCauses(oldPackage, newPackage, comparison, isSameContent),
  };
}

/** Compares two archives entry by entry, and says why their bytes differ. */
export function diff(old: Input, current: Input, options: PolicyOptions = {}): Promise<Difference> {
  const read = { facts: INVENTORY_FACTS };
  return withChecked(old, options, read, (before) =>
    withChecked(current, options, read, (after) => compare(before, after)),
  );
}
