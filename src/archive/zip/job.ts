import { CHUNK, Source } from '../source.js';
import { readSmallContent, streamContent } from './content.js';
import { dataStartOf } from './local.js';
import { LOCAL_HEADER_BYTES } from './record.js';

export const State = { main: 0, open: 1, taken: 2, verified: 3 } as const;

/** A row of the table: offset, method, CRC, stored size, size. */
export const FIELDS = 5;
const BATCH_BYTES = 0.8 * CHUNK;
const LOCAL_HEADER_ESTIMATE = 100;

export interface ZipJob {
  fd: number;
  size: number;
  states: Int32Array;
  table: Float64Array;
  largeSize: number;
}

/** Large entries first, so that none is left to one thread at the end. Then batches from the back, each read forwards. */
function* workOrder({ states, table, largeSize }: ZipJob): Generator<number> {
  const sizeAt = (position: number): number => table[FIELDS * position + 4] ?? 0;
  yield* [...states.keys()]
    .filter((position) => sizeAt(position) >= Math.max(largeSize, CHUNK))
    .sort((a, b) => sizeAt(b) - sizeAt(a));
  for (let end = states.length, start = end; end > 0; end = start) {
    // A batch spans about one window of the source, so that no byte is read twice.
    for (let span = 0; start > 0 && span < BATCH_BYTES; start--)
      span += LOCAL_HEADER_ESTIMATE + (table[FIELDS * (start - 1) + 3] ?? 0);
    for (let position = start; position < end; position++) yield position;
  }
}

/** A helper thread's share of a zip. */
export async function verifyEntries(job: ZipJob): Promise<void> {
  const source = Source.borrow(job.fd, job.size);
  for (const position of workOrder(job)) {
    if (Atomics.compareExchange(job.states, position, State.open, State.taken) !== State.open) continue;
    const [offset = 0, method = 0, crc = 0, storedSize = 0, size = 0] = job.table.subarray(
      FIELDS * position,
      FIELDS * (position + 1),
    );
    const header = source.read(offset, LOCAL_HEADER_BYTES);
    if (header.length < LOCAL_HEADER_BYTES) continue;
    const start = dataStartOf(header, offset);
    const content = { method, crc, storedSize, size };
    if (start + storedSize > job.size) continue;
    const isSound =
      readSmallContent(source, start, content) || !(await streamContent(source, start, content, () => undefined));
    if (isSound) Atomics.store(job.states, position, State.verified);
  }
}
