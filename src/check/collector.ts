import type { Entry } from '../archive/entry.js';
import type { Sink } from '../archive/visit.js';
import type { Probe } from '../rules/package.js';

interface Tap {
  results: Map<number, unknown>;
  spent: number;
}

/** Runs probes over the entries that stream past, and holds their results. */
export class Collector {
  private readonly taps = new Map<Probe<unknown>, Tap>();
  private active: [Probe<unknown>, Tap][] = [];

  use(probes: Iterable<Probe<unknown>>): void {
    this.active = [...new Set(probes)].map((probe) => {
      const tap = this.taps.get(probe) ?? { results: new Map(), spent: 0 };
      this.taps.set(probe, tap);
      return [probe, tap];
    });
  }

  private static takes(probe: Probe<unknown>, tap: Tap, entry: Entry): boolean {
    return tap.spent + entry.size <= (probe.budget ?? Infinity) && probe.wants(entry);
  }

  wants(entry: Entry): boolean {
    for (const [probe, tap] of this.active) if (Collector.takes(probe, tap, entry)) return true;
    return false;
  }

  open(entry: Entry): Sink {
    const sinks: Sink[] = [];
    for (const [probe, tap] of this.active) {
      if (!Collector.takes(probe, tap, entry)) continue;
      tap.spent += entry.size;
      sinks.push(probe.open(entry, (result) => tap.results.set(entry.index, result)));
    }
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

  result<Result>(probe: Probe<Result>, entry: Entry): Result | undefined {
    return this.taps.get(probe)?.results.get(entry.index) as Result | undefined;
  }
}
