import type { NestedComparison } from '../../package/compare.js';
import { type Comparison, type Pair, valuesOf } from '../../package/compare.js';
import type { Package } from '../../package/package.js';
import type { Cause, CauseKind } from '../../report/difference.js';
import { quote } from '../../text/message.js';
import { formatTime, plural } from '../../text/units.js';
import { withoutRepeats } from '../../util/collections.js';

const HINTS: Record<CauseKind, string> = {
  container: 'Write both in the same format.',
  order: 'Sort the names before packing (`tar --sort=name`).',
  mtime: 'Fix the times (`tar --mtime=@0`), or set SOURCE_DATE_EPOCH for tools that honour it.',
  owner: 'Drop the owners (`tar --owner=0 --group=0 --numeric-owner`, `zip -X`).',
  mode: 'Fix the modes (`tar --mode=u=rwX,go=rX`), or build under one umask.',
  directories: 'Pack both with directory entries, or both without.',
  'gzip-header': 'Compress with `gzip -n`, which stores no name and no time.',
  compression: 'Use the same compressor, version and level.',
  encoding:
    'Use the same packer and format (`tar --format=ustar`, `zip -X`); pax and zip extras often hold access times.',
};

function cause(kind: CauseKind, message: string): Cause {
  return {
    kind,
    class: 'not_reproducible',
    message,
    hint: `${HINTS[kind]} \`packgate pack\` also rewrites an archive reproducibly.`,
  };
}

function* entryCauses({ earlier, pairs, added, removed }: Comparison): Generator<Cause> {
  const places = new Map(earlier.map((entry, place) => [entry, place]));
  const placeOf = (pair: Pair | undefined): number => (pair && places.get(pair.before)) ?? -1;
  // A file with a new name has a new place in any sorted archive.
  const steady = pairs.filter(({ isRenamed }) => !isRenamed);
  const moved = steady.findIndex((pair, index) => placeOf(pair) < placeOf(steady[index - 1]));
  if (moved >= 0)
    yield cause(
      'order',
      `The order differs: ${quote(steady[moved]?.after.path)} now follows ${quote(steady[moved - 1]?.after.path)}.`,
    );
  for (const [field, what] of [
    ['mtime', 'times'],
    ['owner', 'owners'],
    ['mode', 'modes'],
  ] as const) {
    const differing = pairs.filter(({ fields }) => fields.includes(field));
    const [first] = differing;
    if (first)
      yield cause(
        field,
        `The ${what} of ${plural(differing.length, 'entry', 'entries')} differ, such as ${quote(first.after.path)}: ${valuesOf(first, field).join(' → ')}.`,
      );
  }
  const folders = [...added, ...removed].filter(({ type }) => type === 'directory');
  if (folders.length > 0 && folders.length === added.length + removed.length)
    yield cause(
      'directories',
      `Only one of the two has an entry for ${plural(folders.length, 'directory', 'directories')}, such as ${quote(folders[0]?.path)}.`,
    );
}

function* envelopeCauses(before: Package, after: Package, { pairs }: Comparison): Generator<Cause> {
  const [old, current] = [before.archive.envelope, after.archive.envelope];
  if (old.container !== current.container) {
    yield cause('container', `The container differs: ${old.container} → ${current.container}.`);
    return;
  }
  if (old.gzip && current.gzip) {
    if (old.gzip.bytes !== current.gzip.bytes) {
      const times =
        old.gzip.mtime === current.gzip.mtime
          ? 'name, level flag or system id'
          : `time: ${formatTime(old.gzip.mtime)} → ${formatTime(current.gzip.mtime)}`;
      yield cause('gzip-header', `The gzip header differs in its ${times}.`);
    }
    const isSameTar = old.gzip.crc === current.gzip.crc && before.archive.streamBytes === after.archive.streamBytes;
    const packedSize = (pkg: Package): number => pkg.size - (pkg.archive.envelope.gzip?.bytes.length ?? 0);
    if (isSameTar && (packedSize(before) !== packedSize(after) || old.gzip.bytes === current.gzip.bytes))
      yield cause('compression', 'The same tar is compressed differently.');
  }
  const recompressed =
    old.container === 'zip'
      ? pairs.filter(
          (pair) =>
            !pair.fields.includes('content') &&
            (pair.before.method !== pair.after.method || pair.before.storedSize !== pair.after.storedSize),
        )
      : [];
  if (recompressed.length > 0)
    yield cause(
      'compression',
      `The same content is compressed differently in ${plural(recompressed.length, 'entry', 'entries')}, such as ${quote(recompressed[0]?.after.path)}.`,
    );
}

/** One cause of each kind, from the first nested archive that has it. */
export function findNestedCauses(comparisons: readonly NestedComparison[]): Cause[] {
  const causes = comparisons.flatMap((comparison) =>
    Array.from(entryCauses(comparison), ({ message, ...rest }) => ({
      ...rest,
      message: `In ${quote(comparison.after.within.join('!/'))}: ${message}`,
    })),
  );
  return withoutRepeats(causes, ({ kind }) => kind);
}

/** Why the bytes of two archives differ, besides their content. */
export function findCauses(before: Package, after: Package, comparison: Comparison, isSameContent: boolean): Cause[] {
  const causes = [...entryCauses(comparison), ...envelopeCauses(before, after, comparison)];
  if (causes.length > 0 || !isSameContent) return causes;
  const { container = '' } = before.archive.envelope;
  const mayBeCompression = /^tar\.(?!gz)/.test(container) && before.archive.streamBytes === after.archive.streamBytes;
  return [
    mayBeCompression
      ? cause('compression', 'The compressed streams differ, though the entries are alike.')
      : cause(
          'encoding',
          'The entries are alike, but are stored differently: in the header format, extra fields, comments or padding.',
        ),
  ];
}
