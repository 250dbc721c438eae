import { basename } from 'node:path';
import { hasKnownExtension } from '../../formats/index.js';
import { archiveExtensionOf } from '../../package/paths.js';
import { displayPath } from '../../system/paths.js';
import { compareBytes } from '../../util/strings.js';
import type { Warn } from '../discover/find.js';
import { findFiles, warnOfUnsearched } from '../discover/find.js';
import type { Target } from '../targets.js';
import type { Base, BaseItem, NamedBase } from './base.js';
import type { Inventory } from './inventory-file.js';
import { readInventory } from './inventory-file.js';
import { pairByName } from './pair-by-name.js';

function extensionOf(name: string): string {
  return archiveExtensionOf(name).toLowerCase();
}

function itemsInFolder(folder: string, targets: readonly Target[], warn: Warn): BaseItem[] {
  const extensions = new Set(targets.map(({ fileName }) => extensionOf(fileName)));
  const found = findFiles(folder, ['.'], (name) => hasKnownExtension(name) || extensions.has(extensionOf(name)));
  warnOfUnsearched(folder, found, warn);
  return Array.from(found.files, (file) => ({ path: displayPath(folder, file), file }));
}

export function baseOfInventory({ artifacts }: Inventory, targets: readonly Target[]): Base {
  return baseOfItems(
    artifacts.map((inventory) => ({ path: inventory.path, inventory })),
    targets,
  );
}

function baseOfItems(items: BaseItem[], targets: readonly Target[], isOnlyPair?: boolean): Base {
  items.sort((a, b) => compareBytes(a.path, b.path));
  const byName = pairByName(
    targets.map(({ path }) => path),
    items.map(({ path }) => path),
  );
  for (const target of targets) target.basePath = isOnlyPair ? items[0]?.path : byName.get(target.path);
  return { kind: 'items', items, isOnlyPair };
}

/** Finds the earlier artifacts, and tells each target which of them its folder and name suggest. */
export async function openBase(
  named: NamedBase,
  cwd: string,
  targets: readonly Target[],
  scratch: () => string,
  warn: Warn,
): Promise<Base> {
  switch (named.kind) {
    case 'published':
      return { kind: 'published', scratch: scratch() };
    case 'folder':
      return baseOfItems(itemsInFolder(named.path, targets, warn), targets);
    case 'archive':
      return baseOfItems([{ path: basename(named.path), file: named.path }], targets, targets.length === 1);
    case 'inventory':
      return baseOfInventory(await readInventory(cwd, displayPath(cwd, named.path)), targets);
  }
}
