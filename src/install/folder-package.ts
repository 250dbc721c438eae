import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { blankEntry, type Entry } from '../archive/entry.js';
import { Source } from '../archive/source.js';
import { displayPath } from '../discover/paths.js';
import { walk } from '../discover/walk.js';
import { ARCHIVE_CAPS } from '../model/caps.js';
import { compareBytes } from '../model/text.js';
import { flagCap } from '../rules/caps.js';
import type { Files, Probe } from '../rules/package.js';

/** An installed folder as manifest readers see a package, so that they serve both. */
export function folderAsPackage(folder: string): Files {
  const paths = walk(folder, {
    enters: (path) => /^(?:bin|META)(?:\/|$)/.test(path),
    takes: () => true,
    warn: () => undefined,
  });
  const files = paths.sort(compareBytes).filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  const entries = files.map((file, index) => blankEntry(index, displayPath(folder, file), statSync(file).size));

  function result<Result>(probe: Probe<Result>, entry: Entry): Result | undefined {
    if (!probe.wants(entry)) return undefined;
    const results: Result[] = [];
    const sink = probe.open(entry, (value) => results.push(value));
    const source = Source.open(join(folder, entry.path), false);
    try {
      for (const chunk of source.chunks(0, entry.size)) sink.write(chunk);
      sink.end();
    } finally {
      source.close();
    }
    return results[0];
  }

  const pkg: Files = {
    entries,
    faults: [],
    caps: ARCHIVE_CAPS,
    bytes(entry): Buffer | undefined {
      if (entry.size <= ARCHIVE_CAPS.max_manifest_bytes) return readFileSync(join(folder, entry.path));
      flagCap(pkg, 'caps/manifest-bytes', `${entry.path} is too large to be parsed.`);
      return undefined;
    },
    result,
    revisit: async (probe) =>
      new Map(
        entries.flatMap((entry) =>
          [result(probe, entry)].filter((value) => value !== undefined).map((value) => [entry, value] as const),
        ),
      ),
  };
  return pkg;
}
