import { createHash } from 'node:crypto';
import type { Archive } from '../archive/archive.js';
import { emptyArchive } from '../archive/archive.js';
import type { ByteStream } from '../archive/byte-stream.js';
import type { Entry } from '../archive/entry.js';
import { hasFeature } from '../archive/entry.js';
import { capsNesting } from '../archive/rules/nesting.js';
import type { Source } from '../archive/source.js';
import type { Sink, Visitor } from '../archive/visitor.js';
import type { Parts } from '../formats/profile.js';
import { formatCount } from '../text/units.js';
import { type FactStore, joinSinks } from './fact-store.js';
import { InnerReads } from './inner-reads.js';
import type { LimitGuard } from './limit-guard.js';
import type { ZipRoom } from './zip-room.js';

export const MAX_DEPTH: number = 4;
/** In one artifact. A few kilobytes can hold millions, and each takes time and memory. */
export const MAX_ARCHIVES: number = 10_000;

/** The facts that are drawn in the read of one artifact, by the files that they are drawn from. */
export interface FactStores {
  /** The package's own files, whether in the outermost archive or in one of its parts. */
  own: FactStore;
  /** Every entry of the outermost archive. */
  stored: FactStore;
  /** The parts themselves. */
  parts: FactStore;
  /** The files of nested archives. */
  nested: FactStore;
}

/** What the reads of all archives within one artifact share. */
export interface Nest {
  facts: FactStores;
  guard: LimitGuard;
  room: ZipRoom;
  /** How many nested archives have been met so far. */
  count: number;
  /** What the format says of its parts, if this entry of the outermost archive is one. */
  partsWith(entry: Entry): Parts | undefined;
  opens(entry: Entry): boolean;
  /** For the codec of a part. */
  threads?: number;
  /** Whether anything will ask for the other entries of a nested archive than those with a fact. */
  keepsNestedEntries(): boolean;
  signal?: AbortSignal;
}

export interface NestedRead {
  archive: Archive;
  /** The archives that it holds in turn. */
  inner: ReadonlyMap<Entry, NestedRead>;
  isPart?: boolean;
  /** The SHA-256 of a compressed part's tar, where the format asks for it. */
  decodedSha256?: string;
}

function notOpened(cause: string): NestedRead {
  const archive = emptyArchive();
  archive.outcome = 'stopped';
  archive.log.report(capsNesting, cause);
  return { archive, inner: new Map() };
}

type Level = 'outermost' | 'part' | 'nested';

/** Takes the entries of one archive: draws their facts, and reads those that are archives as they stream past. */
export class EntryReader {
  private readonly inner = new Map<Entry, NestedRead>();
  private readonly reads = new InnerReads();

  constructor(
    private readonly nest: Nest,
    private readonly level: Level = 'outermost',
    /** How many nested archives enclose these entries. A part does not count. */
    private readonly depth: number = 0,
  ) {}

  async read(input: Source | ByteStream, own: Omit<Visitor, 'wants' | 'open' | 'drain'>): Promise<NestedRead> {
    const archive = await this.reads.readOuter(input, {
      allowsSystemPackage: true,
      ...own,
      wants: (entry) => this.wants(entry),
      open: (entry) => joinSinks(this.sinksFor(entry)),
    });
    return { archive, inner: this.inner };
  }

  private get facts(): FactStore {
    return this.level === 'nested' ? this.nest.facts.nested : this.nest.facts.own;
  }

  private wants(entry: Entry): boolean {
    const { nest } = this;
    if (this.facts.wants(entry) || nest.opens(entry)) return true;
    return this.level === 'outermost' && (nest.facts.stored.wants(entry) || nest.partsWith(entry) !== undefined);
  }

  private sinksFor(entry: Entry): Sink[] {
    const { nest } = this;
    const isOutermost = this.level === 'outermost';
    const parts = isOutermost ? nest.partsWith(entry) : undefined;
    const sinks = (parts ? nest.facts.parts : this.facts).sinksFor(entry);
    if (isOutermost) sinks.push(...nest.facts.stored.sinksFor(entry));
    if (!parts && (nest.count > MAX_ARCHIVES || !nest.opens(entry))) return sinks;
    const obstacle = this.findObstacle(entry);
    if (obstacle) this.inner.set(entry, { ...notOpened(obstacle), isPart: parts !== undefined });
    else
      sinks.push(
        this.reads.open((content) => (parts ? this.readPart(entry, content, parts) : this.readNested(entry, content))),
      );
    return sinks;
  }

  private findObstacle(entry: Entry): string | undefined {
    // The holes of a sparse file arrive all at once, and would have to be held in memory.
    if (hasFeature(entry, 'sparse')) return 'It is stored sparse.';
    return this.depth === MAX_DEPTH ? `It lies more than ${MAX_DEPTH} archives deep.` : undefined;
  }

  private async readPart(entry: Entry, content: ByteStream, { hashesDecoded }: Parts): Promise<void> {
    const { guard, threads, signal } = this.nest;
    const hash = hashesDecoded ? createHash('sha256') : undefined;
    const onDecoded = hash && ((chunk: Buffer): void => void hash.update(chunk));
    const read = await new EntryReader(this.nest, 'part').read(content, {
      allows: guard.watchPart(),
      onDecoded,
      threads,
      signal,
    });
    this.inner.set(entry, { ...read, isPart: true, decodedSha256: hash?.digest('hex') });
  }

  private async readNested(entry: Entry, content: ByteStream): Promise<void> {
    const { guard, room, signal } = this.nest;
    const number = ++this.nest.count;
    if (number === MAX_ARCHIVES + 1)
      this.inner.set(
        entry,
        notOpened(`${formatCount(MAX_ARCHIVES)} were opened before it, so it and all later ones are left.`),
      );
    if (number > MAX_ARCHIVES) return;
    const reader = new EntryReader(this.nest, 'nested', this.depth + 1);
    const read = await room.lend(entry.size, (hold) =>
      reader.read(content, { allows: guard.watchNested(), hold, signal }),
    );
    this.inner.set(entry, read);
    if (this.nest.keepsNestedEntries()) return;
    // The libraries of an image or a war have more entries than all else. The last is where a read may have broken off.
    const { archive, inner } = read;
    const isOfUse = (file: Entry): boolean =>
      inner.has(file) || this.nest.facts.nested.hasValueFor(file) || file === archive.entries.at(-1);
    archive.entries = archive.entries.filter(isOfUse);
  }
}
