import type { Entry } from '../archive/entry.js';
import { bytesFact, type Fact } from '../package/facts.js';
import type { ContentStore } from '../package/file-tree.js';
import type { Package } from '../package/package.js';
import { manifestLimits } from '../rules/caps/unread.js';
import { sumOf } from '../util/collections.js';
import type { FactStore } from './fact-store.js';
import type { ReadPlan } from './read-plan.js';

/** The content that a read kept under its plan, and what a parser has asked for since. */
export class KeptContent implements ContentStore {
  private readonly loaded = new Map<Entry, Buffer | undefined>();
  private loadedBytes = 0;

  constructor(
    private readonly facts: FactStore,
    /** Further stores that `fact` looks into. */
    private readonly others: readonly FactStore[],
    private readonly plan: ReadPlan,
    /** Absent for a nested archive, which is read only once. */
    private readonly readAgain?: Package['readAgain'],
  ) {}

  bytes(file: Entry): Buffer | undefined {
    return this.facts.valueOf(this.plan.keptBytes, file) ?? this.loaded.get(file) ?? this.facts.heldBytes(file);
  }

  fact<Value>(fact: Fact<Value>, file: Entry): Value | undefined {
    let value = this.facts.valueOf(fact, file);
    for (const store of this.others) value ??= store.valueOf(fact, file);
    return value;
  }

  async load(files: readonly Entry[]): Promise<void> {
    const { each, inAll } = manifestLimits(this.plan.limits().caps);
    // What the plan wanted and did not get is too large or corrupt, and another read would not change that.
    const missing = new Set(
      files.filter(
        (file) => !this.plan.keeps(file) && !this.loaded.has(file) && !this.bytes(file) && file.size <= each,
      ),
    );
    if (missing.size === 0 || !this.readAgain) return;
    const found = await this.readAgain({ ...bytesFact(() => true), budget: inAll - this.loadedBytes }, [...missing]);
    for (const file of missing) this.loaded.set(file, found.get(file));
    this.loadedBytes += sumOf(found.values(), ({ length }) => length);
  }
}
