import { structuredPatch } from 'diff';
import type { Entry } from '../archive/entry.js';
import type { Pair } from '../compare/compare.js';
import { tryDecodeText } from '../documents/encoding.js';
import type { ChangedEntry } from '../model/difference.js';
import { redact } from '../model/text.js';
import { KiB } from '../model/units.js';
import { findSecrets, suggestsCredentials } from '../rules/hygiene/secrets.js';
import type { Package } from '../rules/package.js';
import { bytesProbe } from '../rules/probes.js';
import { normalise } from '../rules/tree.js';

const MAX_TEXT_BYTES = 128 * KiB;
const MAX_FILES = 200;
const MAX_CHANGED_LINES = 1000;

type Patch = Pick<ChangedEntry, 'patch' | 'withheld'>;

function patchOf(path: string, before: Buffer, after: Buffer): Patch {
  const [old, current] = [tryDecodeText(before), tryDecodeText(after)];
  // Without a byte-order mark, a NUL is far likelier to mean binary data than UTF-16.
  if (
    old === undefined ||
    current === undefined ||
    [before, after].some((bytes) => bytes.includes(0) && (bytes[0] ?? 0) < 0xfe)
  )
    return {};
  if (suggestsCredentials(path) || [before, after].some((bytes) => findSecrets(bytes, path).length > 0))
    return { withheld: 'it may hold a secret' };
  if (old === current) return { withheld: 'only its encoding or byte-order mark differs' };
  if (old.replaceAll('\r\n', '\n') === current.replaceAll('\r\n', '\n'))
    return { withheld: 'only its line endings differ' };
  const hunks = structuredPatch(path, path, old, current, undefined, undefined, {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
  })?.hunks;
  if (!hunks) return { withheld: `more than ${MAX_CHANGED_LINES} lines differ` };
  return {
    patch: redact(
      hunks
        .flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
          `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
          ...lines,
        ])
        .join('\n'),
    ),
  };
}

/** Text diffs of the small files whose content changed. */
export async function findPatches(before: Package, after: Package, pairs: readonly Pair[]): Promise<Map<Pair, Patch>> {
  const small = pairs
    .filter((pair) => pair.fields.includes('content') && Math.max(pair.before.size, pair.after.size) <= MAX_TEXT_BYTES)
    .slice(0, MAX_FILES);
  const wanted = new Set<Entry>(small.flatMap((pair) => [pair.before, pair.after]));
  const probe = bytesProbe((entry) => wanted.has(entry));
  const content = new Map([...(await before.revisit(probe)), ...(await after.revisit(probe))]);
  return new Map(
    small.map((pair) => {
      const [old, current] = [content.get(pair.before), content.get(pair.after)];
      return [pair, old && current ? patchOf(normalise(pair.after.path), old, current) : {}];
    }),
  );
}
