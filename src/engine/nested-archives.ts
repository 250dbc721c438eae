import { type Archive, emptyArchive } from '../archive/archive.js';
import type { ByteStream } from '../archive/byte-stream.js';
import { type Entry, hasFeature } from '../archive/entry.js';
import { Pipe } from '../archive/pipe.js';
import { readArchive } from '../archive/read.js';
import { capsNesting } from '../archive/rules/nesting.js';
import type { Source } from '../archive/source.js';
import type { Sink, Visitor } from '../archive/visitor.js';
import { addTotals, noTotals } from '../package/limits.js';
import { type FactStore, joinSinks } from './fact-store.js';
import type { LimitGuard } from './limit-guard.js';

const MAX_DEPTH = 4;

/** What the reads of all archives within one artifact share. */
export interface Nest {
  /** Apart from the artifact's own, since an operation such as `extract` wants nothing of a nested file. */
  facts: FactStore;
  guard: LimitGuard;
  opens(entry: Entry): boolean;
  signal?: AbortSignal;
}

export interface NestedRead {
  archive: Archive;
  /** The archives that it holds in turn. */
  inner: ReadonlyMap<Entry, NestedRead>;
}

function notOpened(cause: string): NestedRead {
  const archive = emptyArchive();
  archive.outcome = 'stopped';
  archive.log.report(capsNesting, cause);
  return { archive, inner: new Map() };
}

/** Takes the entries of one archive: draws their facts, and reads those that are archives as they stream past. */
export class EntryReader {
  readonly nested: Map<Entry, NestedRead> = new Map();
  /** Of the entry that was opened last. One is read at a time, so that the shared budget is spent in a fixed order. */
  private pipe: Pipe | undefined;
  private reads: Promise<void> = Promise.resolve();
  private failure: { problem: unknown } | undefined;

  constructor(
    private readonly nest: Nest,
    private readonly facts: FactStore,
    private readonly depth: number = 0,
  ) {}

  /** Reads an archive, and waits for those inside it. */
  async read(input: Source | ByteStream, own: Omit<Visitor, 'wants' | 'open' | 'drain'>): Promise<Archive> {
    const { facts } = this;
    const { opens } = this.nest;
    const visitor: Visitor = {
      ...own,
      wants: (entry) => facts.wants(entry) || opens(entry),
      open: (entry) => joinSinks([...facts.sinksFor(entry), ...(opens(entry) ? this.open(entry) : [])]),
      drain: () => this.pipe?.drain(),
    };
    try {
      return await readArchive(input, visitor);
    } finally {
      await this.finish();
    }
  }

  private async finish(): Promise<void> {
    this.pipe?.end();
    await this.reads;
    if (this.failure) throw this.failure.problem;
  }

  private open(entry: Entry): Sink[] {
    // The holes of a sparse file arrive all at once, and would have to be held in memory.
    if (hasFeature(entry, 'sparse')) this.nested.set(entry, notOpened('It is stored sparse.'));
    else if (this.depth === MAX_DEPTH)
      this.nested.set(entry, notOpened(`It lies more than ${MAX_DEPTH} archives deep.`));
    if (this.nested.has(entry)) return [];

    // The entry before may have broken off without an end.
    this.pipe?.end();
    const pipe = new Pipe();
    this.pipe = pipe;
    this.reads = this.reads.then(() => this.readNested(entry, pipe));
    return [pipe];
  }

  private async readNested(entry: Entry, pipe: Pipe): Promise<void> {
    const { guard, signal } = this.nest;
    const reader = new EntryReader(this.nest, this.nest.facts, this.depth + 1);
    let counted = noTotals();
    const allows: Visitor['allows'] = (extent, entries) => {
      guard.nested.fileBytes += extent.fileBytes - counted.fileBytes;
      guard.nested.streamBytes += extent.streamBytes - counted.streamBytes;
      guard.nested.entries += entries.length - counted.entries;
      counted = addTotals(extent, entries.length, noTotals());
      return guard.allowsNested();
    };
    try {
      const archive = await reader.read(pipe.stream, { allows, signal });
      this.nested.set(entry, { archive, inner: reader.nested });
    } catch (problem) {
      this.failure ??= { problem };
    } finally {
      pipe.discard();
    }
  }
}
