import { startThread, type Thread } from '../../../system/threads.js';
import { MiB } from '../../../text/units.js';
import type { ReadContext } from '../../read-context.js';
import type { Source } from '../../source.js';
import { canDecode } from './content.js';
import { ROW_LENGTH, State, writeRow, type ZipJob } from './job.js';
import { ZIP_FLAG } from './layout.js';
import type { ZipRecord } from './record.js';

/** Starting a thread takes about as long as inflating this much. */
const BYTES_PER_HELPER = 48 * MiB;

const MAX_HELPERS = 3;

/** Threads that verify the entries whose content nobody wants, while the main thread reads from the front. */
export class Helpers {
  private constructor(
    private readonly states: Int32Array,
    private readonly threads: Thread[],
  ) {}

  static async start(
    source: Source,
    records: readonly ZipRecord[],
    { visitor, archive }: ReadContext,
  ): Promise<Helpers | undefined> {
    const extent = { fileBytes: 0, largestFileBytes: 0, streamBytes: 0 };
    for (const { size } of records) {
      extent.fileBytes += size;
      extent.largestFileBytes = Math.max(extent.largestFileBytes, size);
    }
    const spare = Math.min((visitor.threads ?? 1) - 1, MAX_HELPERS, records.length - 1);
    // Where a cap may stop the read, one thread keeps the stopping point the same on every run.
    if (
      source.fd === undefined ||
      spare < 1 ||
      extent.fileBytes < BYTES_PER_HELPER ||
      !visitor.allows(extent, archive.entries)
    )
      return undefined;

    const states = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * records.length));
    const table = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT * ROW_LENGTH * records.length));
    let offeredBytes = 0;
    records.forEach((record, position) => {
      const { entry, flags, offset, method, storedSize, size } = record;
      const fits = offset + storedSize <= (records[position + 1]?.offset ?? source.size);
      if (!fits || entry.type !== 'file' || flags & ZIP_FLAG.encrypted || !canDecode(method) || visitor.wants(entry))
        return;
      states[position] = State.open;
      writeRow(table, position, record);
      offeredBytes += size;
    });
    const count = Math.min(spare, Math.floor(offeredBytes / BYTES_PER_HELPER));
    if (count < 1) return undefined;
    const job: ZipJob = { fd: source.fd, size: source.size, states, table, largeSize: offeredBytes / 32 };
    const threads = await Promise.all(Array.from({ length: count }, () => startThread('zip-worker', job)));
    // The digest is work that only this thread can do, so it goes first, while the helpers start.
    source.sha256();
    return new Helpers(states, threads);
  }

  /** Whether a helper has taken the record. If none has, none will: it is now the main thread's. */
  hasTaken(position: number): boolean {
    const before = Atomics.compareExchange(this.states, position, State.open, State.main);
    return before === State.taken || before === State.verified;
  }

  hasVerified(position: number): boolean {
    return Atomics.load(this.states, position) === State.verified;
  }

  async finished(signal: AbortSignal | undefined): Promise<void> {
    const stop = (): void => void this.stop();
    signal?.addEventListener('abort', stop);
    await Promise.all(this.threads.map(({ done }) => done));
    signal?.removeEventListener('abort', stop);
    signal?.throwIfAborted();
  }

  async stop(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }
}
