import type { Entry } from '../archive/entry.js';
import type { Sink } from '../archive/visit.js';
import type { Probe } from '../rules/package.js';
/** Runs probes over the entries that stream past, and holds their results. */
export declare class Collector {
    private readonly taps;
    private active;
    use(probes: Iterable<Probe<unknown>>): void;
    private static takes;
    wants(entry: Entry): boolean;
    open(entry: Entry): Sink;
    result<Result>(probe: Probe<Result>, entry: Entry): Result | undefined;
}
