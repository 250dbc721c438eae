import { formatSize, MiB } from '../model/units.js';
import type { Entry } from './entry.js';
import { fault, flag } from './rules.js';
import type { Source } from './source.js';
import { Broken, type Reading, type Sink, Stopped, type Visitor } from './visit.js';

const MAX_NAME_BYTES_IN_ALL = 256 * MiB;
const BREATH_MS = 50;

/** One read of one archive: what the tar and zip readers share. */
export class Pass {
  readonly reading: Reading = {
    entries: [],
    faults: [],
    envelope: { prefix: 0, padding: 0, signingBlock: false, zip64: false, zip64Extension: false },
    fileBytes: 0,
    largestFileBytes: 0,
    streamBytes: 0,
    outcome: 'whole',
  };
  private nameBytes = 0;
  private lastBreath = Date.now();

  constructor(
    readonly source: Source,
    readonly visitor: Visitor,
  ) {}

  add(entry: Entry): void {
    this.reading.entries.push(entry);
    this.holdText(entry.path.length + entry.linkTarget.length + entry.uname.length + entry.gname.length);
    if (entry.path.includes('\0') || entry.linkTarget.includes('\0')) {
      flag(this.reading, 'archive/nul-in-name', 'The name or link target holds a NUL byte.', { entry: entry.path });
    }
    this.visitor.meet?.(entry);
    this.checkpoint();
  }

  holdText(length: number): void {
    this.nameBytes += length;
    if (this.nameBytes <= MAX_NAME_BYTES_IN_ALL) return;
    throw new Broken(
      fault('archive/metadata-too-large', `The entry names add up to more than ${formatSize(MAX_NAME_BYTES_IN_ALL)}.`),
    );
  }

  sinkFor(entry: Entry): Sink | undefined {
    return entry.type === 'file' && this.visitor.wants(entry) ? this.visitor.open(entry) : undefined;
  }

  /** Counts `added` bytes of a file that has given `soFar` bytes with them. */
  count(added: number, soFar: number): void {
    this.reading.fileBytes += added;
    if (soFar > this.reading.largestFileBytes) this.reading.largestFileBytes = soFar;
  }

  checkpoint(): void {
    if (!this.visitor.allows(this.reading, this.reading.entries)) throw new Stopped();
  }

  get needsBreath(): boolean {
    return Date.now() - this.lastBreath >= BREATH_MS;
  }

  /** Lets signals and progress through: the readers' own work never returns to the event loop. */
  async breathe(position: number): Promise<void> {
    this.visitor.onProgress?.(position / this.source.size);
    await new Promise(setImmediate);
    this.visitor.signal?.throwIfAborted();
    this.lastBreath = Date.now();
  }
}
