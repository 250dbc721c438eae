import { isFullyRead } from '../../archive/archive.js';
import type { Entry } from '../../archive/entry.js';
import type { NestedComparison, Pair } from '../../package/compare.js';
import { changesContent, compareEntries, compareNested, valuesOf } from '../../package/compare.js';
import { shownFilesOf } from '../../package/contents.js';
import { compareDeclarations } from '../../package/declarations.js';
import { SHA256 } from '../../package/facts.js';
import { declarationsOf, INVENTORY_FACTS } from '../../package/inventory.js';
import type { OpenedArchive } from '../../package/package.js';
import type { DeclarationChange } from '../../report/changes.js';
import type { Difference, DiffSide } from '../../report/difference.js';
import type { PolicyOptions } from '../../run/job.js';
import { type Input, refuseFailed, type SingleCheck, withChecked } from '../../run/single.js';
import { redact } from '../../text/redact.js';
import { compareBytes } from '../../util/strings.js';
import { findCauses, findNestedCauses } from './causes.js';
import type { Patch } from './patches.js';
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

/** The entries of one archive as the report lists them: `a.war!/WEB-INF/lib/b.jar!/c` for a nested one. */
function listEntries(
  { added, removed, pairs, before, after }: NestedComparison,
  patches: ReadonlyMap<Pair, Patch>,
): Pick<Difference, 'added' | 'removed' | 'changed'> {
  const nameIn = ({ within }: OpenedArchive, { path }: Entry): string => redact([...within, path].join('!/'));
  const describe = (side: OpenedArchive, entry: Entry): Difference['added'][number] => ({
    path: nameIn(side, entry),
    type: entry.type,
    size: entry.size,
  });
  const changed = pairs
    .filter(({ fields }) => fields.length > 0)
    .map((pair) => ({
      path: nameIn(after, pair.after),
      ...(pair.isRenamed && { from: nameIn(before, pair.before) }),
      delta: pair.after.size - pair.before.size,
      fields: pair.fields,
      values: Object.fromEntries(pair.fields.map((field) => [field, valuesOf(pair, field).map(redact)])),
      ...patches.get(pair),
    }));
  return {
    added: added.map((entry) => describe(after, entry)),
    removed: removed.map((entry) => describe(before, entry)),
    changed,
  };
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
  const declarations = await changedDeclarations(before, after);
  const isSameContent =
    declarations.length === 0 &&
    [...added, ...removed].every(({ type }) => type === 'directory') &&
    !pairs.some((pair) => changesContent(pair) || pair.fields.includes('path'));
  const nested = compareNested(comparison, oldPackage, newPackage);
  const all = [{ ...comparison, before: oldPackage, after: newPackage }, ...nested];
  const patches = await findPatches(
    oldPackage,
    newPackage,
    all.flatMap((each) => each.pairs),
  );
  const lists = all.map((each) => listEntries(each, patches));
  return {
    identical: false,
    same_content: isSameContent,
    ...sides,
    added: lists.flatMap((list) => list.added),
    removed: lists.flatMap((list) => list.removed),
    changed: lists.flatMap((list) => list.changed).sort((a, b) => compareBytes(a.path, b.path)),
    ...(declarations.length > 0 && { declarations }),
    causes: [...findCauses(oldPackage, newPackage, comparison, isSameContent), ...findNestedCauses(nested)],
  };
}

/** Reads every nested archive too, unless those break a cap: the package itself can still be compared then. */
async function withSide<Result>(
  input: Input,
  options: PolicyOptions,
  use: (side: SingleCheck) => Promise<Result>,
): Promise<Result> {
  const read = { facts: INVENTORY_FACTS, nestedFacts: [SHA256] };
  return withChecked(input, options, { ...read, nesting: 'all' }, (side) =>
    side.pkg.archive.outcome === 'stopped' && side.pkg.nested.length > 0
      ? withChecked(input, options, { ...read, nesting: 'none' }, use)
      : use(side),
  );
}

/** Compares two archives entry by entry, and says why their bytes differ. */
export function diff(old: Input, current: Input, options: PolicyOptions = {}): Promise<Difference> {
  return withSide(old, options, (before) => withSide(current, options, (after) => compare(before, after)));
}
