import { type StructuredPatchHunk, structuredPatch } from 'diff';
import { tryDecodeText } from '../../documents/encoding.js';
import type { Pair } from '../../package/compare.js';
import { bytesFact } from '../../package/facts.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { holdsSecret, isNamedLikeSecret } from '../../package/secrets/fact.js';
import type { ChangedEntry } from '../../report/difference.js';
import { redact } from '../../text/redact.js';
import { MiB } from '../../text/units.js';

const MAX_TEXT_BYTES = MiB;
/** Of all the files that are compared, since they are held at once. */
const MAX_HELD_BYTES = 48 * MiB;
const MAX_FILES = 200;
const MAX_CHANGED_LINES = 1000;

/** For all files together. Comparing two texts that share nothing takes time in the square of their lines. */
const MAX_COMPARISONS = 2_000_000;

interface Budget {
  comparisons: number;
}

class BudgetSpentError extends Error {}

export type Patch = Pick<ChangedEntry, 'patch' | 'withheld'>;

/** No diff of two texts changes fewer lines than this, and it takes no search to count them. */
function countUnsharedLines(old: string, current: string): number {
  const surplus = new Map<string, number>();
  for (const line of old.split('\n')) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  for (const line of current.split('\n')) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  // What follows a final newline is no line.
  surplus.delete('');
  return [...surplus.values()].reduce((sum, count) => sum + Math.abs(count), 0);
}

function findHunks(
  old: string,
  current: string,
  budget: Budget,
): StructuredPatchHunk[] | 'too-many-lines' | 'out-of-time' {
  if (countUnsharedLines(old, current) > MAX_CHANGED_LINES) return 'too-many-lines';
  if (budget.comparisons < 0) return 'out-of-time';
  const comparator = (a: string, b: string): boolean => {
    budget.comparisons--;
    if (budget.comparisons < 0) throw new BudgetSpentError();
    return a === b;
  };
  // The library's line diff takes a comparator like its other diffs, though its types leave that out.
  const options = { context: 3, maxEditLength: MAX_CHANGED_LINES, comparator };
  try {
    return structuredPatch('', '', old, current, undefined, undefined, options)?.hunks ?? 'too-many-lines';
  } catch (problem) {
    if (problem instanceof BudgetSpentError) return 'out-of-time';
    throw problem;
  }
}

function patchOf(pair: Pair, before: Buffer, after: Buffer, budget: Budget): Patch {
  const [old, current] = [tryDecodeText(before), tryDecodeText(after)];
  // Without a byte-order mark, a NUL is far likelier to mean binary data than UTF-16.
  if (
    old === undefined ||
    current === undefined ||
    [before, after].some((bytes) => bytes.includes(0) && (bytes[0] ?? 0) < 0xfe)
  )
    return {};
  const paths = [pair.before, pair.after].map(({ path }) => normalise(path));
  if (paths.some((path) => isNamedLikeSecret(path) || [before, after].some((bytes) => holdsSecret(bytes, path))))
    return { withheld: 'it may hold a secret' };
  if (old === current) return { withheld: 'only its encoding or byte-order mark differs' };
  if (old.replaceAll('\r\n', '\n') === current.replaceAll('\r\n', '\n'))
    return { withheld: 'only its line endings differ' };
  const hunks = findHunks(old, current, budget);
  if (hunks === 'too-many-lines') return { withheld: `more than ${MAX_CHANGED_LINES} lines differ` };
  if (hunks === 'out-of-time') return { withheld: 'too many lines differ in the files before it' };
  const lines = hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]);
  return { patch: redact(lines.join('\n')) };
}

function chooseSmall(pairs: readonly Pair[]): Pair[] {
  const chosen: Pair[] = [];
  let room = MAX_HELD_BYTES;
  for (const pair of pairs) {
    const { before, after, fields } = pair;
    const fits = Math.max(before.size, after.size) <= MAX_TEXT_BYTES && before.size + after.size <= room;
    if (!fields.includes('content') || !fits) continue;
    room -= before.size + after.size;
    if (chosen.push(pair) === MAX_FILES) break;
  }
  return chosen;
}

/** Text diffs of the small files whose content changed. */
export async function findPatches(before: Package, after: Package, pairs: readonly Pair[]): Promise<Map<Pair, Patch>> {
  const small = chooseSmall(pairs);
  const fact = bytesFact(() => true);
  const content = new Map([
    ...(await before.readAgain(
      fact,
      small.map((pair) => pair.before),
    )),
    ...(await after.readAgain(
      fact,
      small.map((pair) => pair.after),
    )),
  ]);
  const budget = { comparisons: MAX_COMPARISONS };
  return new Map(
    small.map((pair) => {
      const [old, current] = [content.get(pair.before), content.get(pair.after)];
      return [pair, old && current ? patchOf(pair, old, current, budget) : {}];
    }),
  );
}
