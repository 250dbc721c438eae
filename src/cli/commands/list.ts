import { verdictOf } from '../../faults/taxonomy.js';
import { list } from '../../operations/list.js';
import { columns, joinLines } from '../../report/terminal.js';
import { findingLines } from '../../report/text.js';
import { toJson, visible } from '../../text/escape.js';
import { formatCount, formatMode, formatSize, plural } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import type { Call } from '../call.js';
import { STDERR, STDOUT, styleFor, write } from '../io.js';

export async function runList(call: Call): Promise<number> {
  const { format } = call;
  const { entries, findings } = await list(call.argument(0), { stored: call.has('stored') });
  if (format === 'json') write(STDOUT, toJson({ entries, ...(findings.length > 0 && { findings }) }));
  else {
    const rows = entries.map(({ type, mode, size, path, target }) => [
      type,
      formatMode(mode),
      type === 'file' ? formatCount(size) : '',
      visible(target === undefined ? path : `${path} -> ${target}`),
    ]);
    write(STDOUT, joinLines(columns(rows, [2])));
    const total = `${plural(entries.length, 'entry', 'entries')}, ${formatSize(sumOf(entries, ({ size }) => size))} unpacked`;
    write(STDERR, joinLines([total, ...findingLines(findings, styleFor(STDERR))]));
  }
  return verdictOf(findings) === 'fail' ? 1 : 0;
}
