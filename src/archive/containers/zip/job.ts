import { CHUNK, Source } from '../../source.js';
import { readSmallContent, streamContent } from './content.js';
import { LOCAL_HEADER } from './layout.js';
import { dataStartOf } from './local-header.js';

/** Who verifies a record: the main thread, whoever comes first, or a helper, which may have finished. */
export const State = { main: 0, open: 1, taken: 2, verified: 3 } as const;

const COLUMN = { offset: 0, method: 1, crc: 2, storedSize: 3, size: 4 };
export const ROW_LENGTH: number = Object.keys(COLUMN).length;
const BATCH_BYTES = 0.8 * CHUNK;
const LOCAL_HEADER_ESTIMATE = 100;

type Row = Record<keyof typeof COLUMN, number>;

/** What the threads that verify one zip share. */
export interface ZipJob {
  fd: number;
  size: number;
  states: Int32Array;
  /** A row for each record. */
  table: Float64Array;
  /** The size from which an entry is taken before the others. */
  largeSize: number;
}

export function writeRow(table: Float64Array, position: number, row: Row): void {
  const start = ROW_LENGTH * position;
  table[start + COLUMN.offset] = row.offset;
  table[start + COLUMN.method] = row.method;
  table[start + COLUMN.crc] = row.crc;
  table[start + COLUMN.storedSize] = row.storedSize;
  table[start + COLUMN.size] = row.size;
}

function cell(table: Float64Array, position: number, column: number): number {
  return table[ROW_LENGTH * position + column] ?? 0;
}

/** Large entries first, so that none is left to one thread at the end. Then batches from the back, each read forwards. */
function* workOrder({ states, table, largeSize }: ZipJob): Generator<number> {
  const sizeAt = (position: number): number => cell(table, position, COLUMN.size);
  const large = [...states.keys()].filter((position) => sizeAt(position) >= Math.max(largeSize, CHUNK));
  yield* large.sort((a, b) => sizeAt(b) - sizeAt(a));

  let end = states.length;
  while (end > 0) {
    // A batch spans about one window of the source, so that no byte is read twice.
    let start = end;
    for (let span = 0; start > 0 && span < BATCH_BYTES; start--)
      span += LOCAL_HEADER_ESTIMATE + cell(table, start - 1, COLUMN.storedSize);
    for (let position = start; position < end; position++) yield position;
    end = start;
  }
}

/** A helper thread's share of a zip. */
export async function verifyEntries(job: ZipJob): Promise<void> {
  const { states, table } = job;
  const source = Source.borrow(job.fd, job.size);
  for (const position of workOrder(job)) {
    const wasOpen = Atomics.compareExchange(states, position, State.open, State.taken) === State.open;
    if (!wasOpen) continue;
    const offset = cell(table, position, COLUMN.offset);
    const header = source.read(offset, LOCAL_HEADER.bytes);
    if (header.length < LOCAL_HEADER.bytes) continue;
    const start = dataStartOf(header, offset);
    const content = {
      method: cell(table, position, COLUMN.method),
      crc: cell(table, position, COLUMN.crc),
      storedSize: cell(table, position, COLUMN.storedSize),
      size: cell(table, position, COLUMN.size),
    };
    if (start + content.storedSize > job.size) continue;
    const fault = readSmallContent(source, start, content) ? undefined : await streamContent(source, start, content);
    if (!fault) Atomics.store(states, position, State.verified);
  }
}
