import { formatDelta } from '../text/units.js';
import { shorten } from '../util/strings.js';
import type { ChangedEntry, Difference } from './difference.js';
import { changeTally } from './wording.js';

// Phrases that the formats of `diff` share. They hold untrusted text.

const MAX_PATCH_LINE = 400;

/** An entry whose time or owner alone differs is counted under its cause, and not listed. */
export function listedEntries({ changed }: Difference): ChangedEntry[] {
  return changed.filter(
    ({ fields, from }) => from !== undefined || fields.some((field) => ['type', 'content', 'target'].includes(field)),
  );
}

export function summaryOf(difference: Difference): string {
  if (difference.identical) return `Identical: both have SHA-256 ${difference.new.sha256}.`;
  if (difference.same_content) return 'The content is the same, but the bytes differ.';
  const hasNewRoot = difference.changed.some(({ fields, from }) => from === undefined && fields.includes('path'));
  const tally = changeTally({ ...difference, changed: listedEntries(difference) });
  return `Different: ${tally}${hasNewRoot ? '; the root folder is renamed' : ''}; ${formatDelta(difference.new.size - difference.old.size)} packed.`;
}

export function detailsOfEntry({
  path,
  from,
  values: { type, content, target, mode },
  withheld,
}: ChangedEntry): string {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const earlier = from === undefined ? [] : [`was ${from.startsWith(folder) ? from.slice(folder.length) : from}`];
  const parts = [type, content, target, mode].flatMap((pair) => pair?.join(' → ') ?? []);
  return `${[...earlier, ...parts].join(', ')}${withheld ? `; no diff is shown: ${withheld}` : ''}`;
}

export function patchLines({ patch }: ChangedEntry): string[] {
  return patch?.split('\n').map((line) => shorten(line.replaceAll('\t', '  '), MAX_PATCH_LINE)) ?? [];
}
