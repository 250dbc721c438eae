import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { emptyArchive } from '../../../archive/archive.js';
import { blankEntry, type Entry } from '../../../archive/entry.js';
import { Source } from '../../../archive/source.js';
import { ARCHIVE_CAPS } from '../../../package/caps.js';
import type { Fact } from '../../../package/facts.js';
import { type ContentStore, FileTree } from '../../../package/file-tree.js';
import { RATIO_FLOOR } from '../../../package/limits.js';
import type { PackageFiles } from '../../../package/package.js';
import { walk } from '../../../run/discover/walk.js';
import { displayPath } from '../../../system/paths.js';
import { compareBytes } from '../../../util/strings.js';

function drawFact<Value>(fact: Fact<Value>, entry: Entry, file: string): Value | undefined {
  if (!fact.wants(entry)) return undefined;
  let value: Value | undefined;
  const sink = fact.open(entry, (drawn) => {
    value = drawn;
  });
  const source = Source.open(file, false);
  try {
    for (const chunk of source.chunks(0, entry.size)) sink.write(chunk);
    sink.end();
  } finally {
    source.close();
  }
  return value;
}

/** An installed folder as manifest readers see a package, so that they serve both. */
export function folderAsPackage(folder: string): PackageFiles {
  const paths = walk(folder, {
    enters: (path) => /^(?:bin|META)(?:\/|$)/.test(path),
    takes: () => true,
    onUnsearched: () => undefined,
  });
  const files = paths.sort(compareBytes).filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  const entries = files.map((file, index) => blankEntry(index, displayPath(folder, file), statSync(file).size));
  const store: ContentStore = {
    bytes: ({ path, size }) => (size <= ARCHIVE_CAPS.max_manifest_bytes ? readFileSync(join(folder, path)) : undefined),
    fact: (fact, entry) => drawFact(fact, entry, join(folder, entry.path)),
    load: async () => undefined,
  };
  return {
    archive: emptyArchive(),
    entries,
    tree: new FileTree(entries, store),
    limits: { caps: ARCHIVE_CAPS, ratioFloor: RATIO_FLOOR },
    async readAgain<Value>(fact: Fact<Value>): Promise<Map<Entry, Value>> {
      const values = new Map<Entry, Value>();
      for (const entry of entries) {
        const value = store.fact(fact, entry);
        if (value !== undefined) values.set(entry, value);
      }
      return values;
    },
  };
}
