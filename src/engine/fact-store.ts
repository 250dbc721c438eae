import type { Entry } from '../archive/entry.js';
import type { Sink } from '../archive/visitor.js';
import { bytesFact, type Fact } from '../package/facts.js';
import { MiB } from '../text/units.js';

const COPY = bytesFact(() => true);
/** The room for the files of deferred facts, in one read. */
export const MAX_HELD_BYTES: number = 48 * MiB;

export function joinSinks(sinks: readonly Sink[]): Sink {
  if (sinks.length === 1) return sinks[0] as Sink;
  return {
    write(chunk): void {
      for (const sink of sinks) sink.write(chunk);
    },
    end(): void {
      for (const sink of sinks) sink.end();
    },
  };
}

/** The values of one fact, in one read. */
class FactValues {
  private readonly values = new Map<Entry, unknown>();
  private readonly deferred = new Set<Entry>();
  private budgetLeft: number;

  constructor(readonly fact: Fact<unknown>) {
    this.budgetLeft = fact.budget ?? Infinity;
  }

  wants(entry: Entry): boolean {
    return entry.size <= this.budgetLeft && this.fact.wants(entry);
  }

  open(entry: Entry): Sink {
    const { firstByte } = this.fact;
    if (firstByte === undefined) return this.start(entry);
    let sink: Sink | undefined;
    let isFirst = true;
    return {
      write: (chunk) => {
        if (isFirst && chunk[0] === firstByte) sink = this.start(entry);
        isFirst &&= chunk.length === 0;
        sink?.write(chunk);
      },
      end: () => sink?.end(),
    };
  }

  private start(entry: Entry): Sink {
    this.budgetLeft -= entry.size;
    return this.draw(entry);
  }

  defer(entry: Entry): void {
    this.budgetLeft -= entry.size;
    this.deferred.add(entry);
  }

  private draw(entry: Entry): Sink {
    return this.fact.open(entry, (value) => this.values.set(entry, value));
  }

  get hasAny(): boolean {
    return this.values.size > 0;
  }

  get(entry: Entry, held: Buffer | undefined): unknown {
    if (held && this.deferred.delete(entry)) {
      const sink = this.draw(entry);
      sink.write(held);
      sink.end();
    }
    return this.values.get(entry);
  }
}

/** Draws facts from the files that stream past, and holds their values. */
export class FactStore {
  private byFact = new Map<Fact<unknown>, FactValues>();

  private readonly held = new Map<Entry, Buffer>();

  constructor(private roomToHold: number = MAX_HELD_BYTES) {}

  /** Sets which facts are drawn from now on, and forgets the values of all others. */
  use(facts: readonly Fact<unknown>[]): void {
    this.byFact = new Map(facts.map((fact) => [fact, this.byFact.get(fact) ?? new FactValues(fact)]));
  }

  wants(entry: Entry): boolean {
    for (const values of this.byFact.values()) if (values.wants(entry)) return true;
    return false;
  }

  sinksFor(entry: Entry): Sink[] {
    const sinks: Sink[] = [];
    let isHeld = false;
    for (const values of this.byFact.values()) {
      if (!values.wants(entry)) continue;
      if (values.fact.isDeferred && entry.size < this.roomToHold) {
        values.defer(entry);
        isHeld = true;
      } else sinks.push(values.open(entry));
    }
    if (!isHeld) return sinks;
    this.roomToHold -= entry.size;
    return [...sinks, COPY.open(entry, (bytes) => this.held.set(entry, bytes))];
  }

  /** The content of a file that is held for a deferred fact. */
  heldBytes(entry: Entry): Buffer | undefined {
    return this.held.get(entry);
  }

  hasValueFor(entry: Entry): boolean {
    for (const values of this.byFact.values()) if (values.get(entry, undefined) !== undefined) return true;
    return false;
  }

  /** Whether some file has had a value for the fact. */
  hasAny(fact: Fact<unknown>): boolean {
    return this.byFact.get(fact)?.hasAny ?? false;
  }

  valueOf<Value>(fact: Fact<Value>, entry: Entry): Value | undefined {
    return this.byFact.get(fact)?.get(entry, this.held.get(entry)) as Value | undefined;
  }
}
