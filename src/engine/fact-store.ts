import type { Entry } from '../archive/entry.js';
import type { Sink } from '../archive/visitor.js';
import type { Fact } from '../package/facts.js';

/** What has been drawn for one fact. */
interface Drawn {
  fact: Fact<unknown>;
  values: Map<Entry, unknown>;
  /** What is left of the fact's budget. */
  room: number;
}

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

function takes({ fact, room }: Drawn, entry: Entry): boolean {
  return entry.size <= room && fact.wants(entry);
}

/** Draws facts from the files that stream past, and holds their values. */
export class FactStore {
  private drawn = new Map<Fact<unknown>, Drawn>();

  /** Sets which facts are drawn from now on, and forgets the values of all others. */
  use(facts: readonly Fact<unknown>[]): void {
    const fresh = (fact: Fact<unknown>): Drawn => ({ fact, values: new Map(), room: fact.budget ?? Infinity });
    this.drawn = new Map(facts.map((fact) => [fact, this.drawn.get(fact) ?? fresh(fact)]));
  }

  wants(entry: Entry): boolean {
    for (const drawn of this.drawn.values()) if (takes(drawn, entry)) return true;
    return false;
  }

  sinksFor(entry: Entry): Sink[] {
    const sinks: Sink[] = [];
    for (const drawn of this.drawn.values()) {
      if (!takes(drawn, entry)) continue;
      drawn.room -= entry.size;
      sinks.push(drawn.fact.open(entry, (value) => drawn.values.set(entry, value)));
    }
    return sinks;
  }

  valueOf<Value>(fact: Fact<Value>, entry: Entry): Value | undefined {
    return this.drawn.get(fact)?.values.get(entry) as Value | undefined;
  }
}
