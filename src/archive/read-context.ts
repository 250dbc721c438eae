import type { FaultLog } from '../faults/fault-log.js';
import { EventLoopYielder } from '../system/event-loop.js';
import { formatSize, MiB } from '../text/units.js';
import { type Archive, emptyArchive } from './archive.js';
import type { Entry } from './entry.js';
import { CorruptArchiveError, ReadStoppedError } from './errors.js';
import { archiveMetadataTooLarge } from './rules/metadata-too-large.js';
import { archiveNulInName } from './rules/nul-in-name.js';
import type { Sink, Visitor } from './visitor.js';

export const MAX_NAME_BYTES_IN_ALL: number = 256 * MiB;
/**
 * No file system takes a longer name. Gigabytes of such names compress to almost nothing, and rules work on every
 * segment of each, so they have a budget of their own.
 */
export const LONG_NAME_BYTES: number = 4096;
export const MAX_LONG_NAME_BYTES_IN_ALL: number = 24 * MiB;

export function tooManyNames(which: string, limit: number): CorruptArchiveError {
  return new CorruptArchiveError(archiveMetadataTooLarge, `The ${which} add up to more than ${formatSize(limit)}.`);
}

/** One read of one archive. A container hands its entries and their content to this. */
export class ReadContext {
  readonly archive: Archive = emptyArchive();
  readonly log: FaultLog = this.archive.log;
  private readonly yielder: EventLoopYielder;

  private nameBytes = 0;
  private longNameBytes = 0;

  constructor(
    readonly visitor: Visitor,
    /** The packed size, where it is known. */
    private readonly size?: number,
  ) {
    this.yielder = new EventLoopYielder(visitor.signal);
  }

  /** `isNameCompressed` is false where the name takes as many bytes in the archive as it does in memory. */
  addEntry(entry: Entry, isNameCompressed = true): void {
    this.archive.entries.push(entry);
    this.countNameBytes(entry.path.length, isNameCompressed);
    for (const name of [entry.linkTarget, entry.uname, entry.gname]) this.countNameBytes(name.length);
    if (entry.path.includes('\0') || entry.linkTarget.includes('\0'))
      this.log.report(archiveNulInName, 'The name or link target holds a NUL byte.', { entry: entry.path });
    this.visitor.onEntry?.(entry);
    this.stopIfOverLimit();
  }

  countNameBytes(length: number, isCompressed = true): void {
    this.nameBytes += length;
    if (isCompressed && length > LONG_NAME_BYTES) this.longNameBytes += length;
    if (this.nameBytes > MAX_NAME_BYTES_IN_ALL) throw tooManyNames('entry names', MAX_NAME_BYTES_IN_ALL);
    if (this.longNameBytes > MAX_LONG_NAME_BYTES_IN_ALL)
      throw tooManyNames(`names and link targets above ${formatSize(LONG_NAME_BYTES)}`, MAX_LONG_NAME_BYTES_IN_ALL);
  }

  sinkFor(entry: Entry): Sink | undefined {
    return entry.type === 'file' && this.visitor.wants(entry) ? this.visitor.open(entry) : undefined;
  }

  /** Counts `added` bytes of a file that has given `soFar` bytes with them. */
  countContent(added: number, soFar: number): void {
    this.archive.fileBytes += added;
    if (soFar > this.archive.largestFileBytes) this.archive.largestFileBytes = soFar;
  }

  stopIfOverLimit(): void {
    if (!this.visitor.allows(this.archive, this.archive.entries)) throw new ReadStoppedError();
  }

  /**
   * Called between pieces of content. Waits for sinks that lag, and now and then lets signals and progress through.
   * Gives no promise when there is nothing to wait for, which spares the hot path an `await`.
   */
  pause(position: number): Promise<void> | undefined {
    const draining = this.visitor.drain?.();
    return draining || this.yielder.isDue ? this.wait(draining, position) : undefined;
  }

  private async wait(draining: Promise<void> | undefined, position: number): Promise<void> {
    await draining;
    this.stopIfOverLimit();
    if (!this.yielder.isDue) return;
    if (this.size) this.visitor.onProgress?.(position / this.size);
    await this.yielder.yieldToEventLoop();
  }
}
