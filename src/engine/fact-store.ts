import type { Entry } from '../archive/entry.js';
import type { Sink } from '../archive/visitor.js';
import { bytesFact, type Fact } from '../package/facts.js';

const COPY = bytesFact(() => true);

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
  private readonly deferred = new Map<Entry, Buffer>();
  private budgetLeft: number;
  private deferralLeft: number;

  constructor(private readonly fact: Fact<unknown>) {
    this.budgetLeft = fact.budget ?? Infinity;
    this.deferralLeft = fact.defersUpTo ?? 0;
  }

  wants(entry: Entry): boolean {
    return entry.size <= this.budgetLeft && this.fact.wants(entry);
  }

  open(entry: Entry): Sink {
    this.budgetLeft -= entry.size;
    if (entry.size >= this.deferralLeft) return this.draw(entry);
    this.deferralLeft -= entry.size;
    return COPY.open(entry, (bytes) => this.deferred.set(entry, bytes));
  }

  private draw(entry: Entry): Sink {
    return this.fact.open(entry, (value) => this.values.set(entry, value));
  }

  get(entry: Entry): unknown {
    const bytes = this.deferred.get(entry);
    if (bytes) {
      this.deferred.delete(entry);
      const sink = this.draw(entry);
      sink.write(bytes);
      sink.end();
    }
    return this.values.get(entry);
  }
}

/** Draws facts from the files that stream past, and holds their values. */
export class FactStore {
  private byFact = new Map<Fact<unknown>, FactValues>();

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
    for (const values of this.byFact.values()) if (values.wants(entry)) sinks.push(values.open(entry));
    return sinks;
  }

  valueOf<Value>(fact: Fact<Value>, entry: Entry): Value | undefined {
    return this.byFact.get(fact)?.get(entry) as Value | undefined;
  }
}
