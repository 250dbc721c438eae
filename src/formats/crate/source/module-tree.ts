import type { Entry } from '../../../archive/entry.js';
import { positionFinder } from '../../../documents/positions.js';
import { leavesRoot } from '../../../package/paths.js';
import { MiB } from '../../../text/units.js';
import type { Crate } from '../cargo-toml.js';
import { featuresOf, targetsOf } from '../targets.js';
import { Conditions, REACH } from './conditions.js';
import type { FileReference } from './references.js';
import { findReferences } from './references.js';
import { tokeniseRust } from './tokens.js';

/** A source that is compiled. */
export interface SourceFile {
  path: string;
  entry: Entry;
  isRoot: boolean;
  reach: number;
}

export interface ModuleTree {
  absent: { from: SourceFile; reference: FileReference; line: number | undefined }[];
  /** The sources that are past a limit on size, or whose brackets do not add up. */
  unread: SourceFile[];
}

const MAY_NAME_FILE = /\bmod\s+(?:r#)?\w+\s*;|\binclude(?:_str|_bytes)?\s*!/g;
/** Of the sources that may name a file. Tokens take fifty times the memory of their text. */
const MAX_TOKENISED_BYTES = { each: 2 * MiB, inAll: 16 * MiB };

/** The offset of the last place that may name a file. Most sources have none, or have them all at their top. */
function lastMentionIn(text: string): number | undefined {
  let last: number | undefined;
  for (const { 0: mention, index } of text.matchAll(MAY_NAME_FILE)) {
    // A macro that wraps an include can be called anywhere below.
    if (mention.startsWith('include') && text.includes('macro_rules')) return text.length;
    last = index;
  }
  return last;
}

/** Follows `mod` and the include macros from every target, under every feature and platform. */
export function walkModuleTree(crate: Crate): ModuleTree {
  const { tree } = crate;
  const conditions = new Conditions(featuresOf(crate));
  const result: ModuleTree = { absent: [], unread: [] };
  const queue: SourceFile[] = [];
  const visited = new Map<string, number>();
  const reach = (file: Omit<SourceFile, 'entry'>): void => {
    const entry = tree.get(file.path);
    if (!entry || !file.path.endsWith('.rs') || (visited.get(file.path) ?? REACH.nobody) >= file.reach) return;
    visited.set(file.path, file.reach);
    queue.push({ ...file, entry });
  };
  for (const { path, requiredFeatures } of targetsOf(crate)) {
    // `a/b` is a feature of a dependency.
    const reaches = requiredFeatures.filter((name) => !name.includes('/')).map((name) => conditions.ofFeature(name));
    reach({ path, isRoot: true, reach: reaches.reduce((a, b) => Math.min(a, b), REACH.users) });
  }

  let bytesLeft = MAX_TOKENISED_BYTES.inAll;
  for (const file of queue) {
    if (file.reach < (visited.get(file.path) ?? 0)) continue;
    const text = tree.bytes(file.entry)?.toString();
    const until = text === undefined ? Infinity : lastMentionIn(text);
    if (until === undefined) continue;
    bytesLeft -= file.entry.size;
    const fits = text !== undefined && text.length <= MAX_TOKENISED_BYTES.each && bytesLeft >= 0;
    const tokens = fits ? tokeniseRust(text, until) : undefined;
    if (!tokens) result.unread.push(file);
    let positionOf: ReturnType<typeof positionFinder> | undefined;
    for (const reference of tokens ? findReferences(tokens, file, conditions) : []) {
      const path = reference.paths.find((candidate) => !leavesRoot(candidate) && tree.has(candidate));
      if (path === undefined) {
        positionOf ??= positionFinder(text ?? '');
        result.absent.push({ from: file, reference, line: positionOf(reference.offset).line });
      } else if (reference.kind !== 'data')
        reach({
          path,
          isRoot: reference.kind === 'root' || path.endsWith('/mod.rs'),
          reach: reference.reach,
        });
    }
  }
  return result;
}
