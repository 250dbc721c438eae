import type { Location } from '../faults/fault.js';
import type { DeclarationChange, DeclarationKind } from '../report/changes.js';
import type { Text } from '../text/message.js';
import { msg, quote } from '../text/message.js';
import { memoize } from '../util/memoize.js';
import type { ArtifactInventory, InventoryFile } from './inventory.js';
import type { Package } from './package.js';
import type { Pairing } from './pair-files.js';
import { relativeTo } from './paths.js';
import { isSamplePath } from './samples.js';

/** Two releases of an artifact that were both read in full, as the rules about changes see them. */
export interface Change {
  before: ArtifactInventory;
  after: ArtifactInventory;
  /** The later one. */
  pkg: Package;
  files: Pairing<InventoryFile>;
  /** Empty unless both manifests could be read. */
  declarations: DeclarationChange[];
  /** The earlier one is the release that users have, from the registry. */
  isPublished: boolean;
  /** The entry that declares most, for a fault about something that is no longer there. */
  manifest?: string;
}

/** How a message names the earlier release. */
export function baseLabel({ before, after }: Change): Text {
  return before.version && before.version !== after.version ? msg`version ${quote(before.version)}` : 'the base';
}

export function removedDeclarations({ declarations }: Change, kind: DeclarationKind): DeclarationChange[] {
  return declarations.filter((change) => change.kind === kind && change.new === undefined);
}

/** Where the later release makes a declaration. */
export function placeOfDeclaration({ after }: Change, { kind, name }: DeclarationChange): Location | undefined {
  return placesIn(after).get(`${kind} ${name}`);
}

const placesIn = memoize(
  ({ declarations = [] }: ArtifactInventory) =>
    new Map(declarations.map(({ kind, name, at }) => [`${kind} ${name}`, at])),
);

/** The paths of the files that users get, from the package's root: no tests, examples or bundled packages. */
export const shippedPaths: (inventory: ArtifactInventory) => string[] = memoize(({ files, root }) =>
  files
    .map(({ path }) => relativeTo(root, path))
    .filter((path) => !isSamplePath(path) && !/(?:^|\/)(?:node_modules|coverage)\//.test(path)),
);

export function isExecutable({ type, mode }: InventoryFile): boolean {
  return type === 'file' && (mode & 0o100) !== 0;
}
