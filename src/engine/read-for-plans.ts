import { SYSTEM_CONTAINERS } from '../archive/containers/index.js';
import type { Entry } from '../archive/entry.js';
import type { Source } from '../archive/source.js';
import type { Visitor } from '../archive/visitor.js';
import { recognise } from '../formats/index.js';
import type { Fact } from '../package/facts.js';
import type { Totals } from '../package/limits.js';
import { isNamedLikeArchive } from '../package/nested.js';
import { FactStore } from './fact-store.js';
import { LimitGuard } from './limit-guard.js';
import type { FactStores, NestedRead } from './nested-archives.js';
import { EntryReader } from './nested-archives.js';
import type { Nesting, ReadPlan } from './read-plan.js';
import { ZipRoom } from './zip-room.js';

/** What an operation asks of a read, besides what the profile does. */
export interface ReadOptions extends Pick<Visitor, 'threads' | 'signal' | 'onProgress'> {
  /** Of the package's own files. */
  facts?: readonly Fact<unknown>[];
  /** Of the entries of the outermost archive, whether or not they are parts. */
  storedFacts?: readonly Fact<unknown>[];
  /** Of the files of nested archives. */
  nestedFacts?: readonly Fact<unknown>[];
  nesting?: Nesting;
  /** End the read at the first broken cap, for an operation that stores what it reads. */
  stopsAtCap?: boolean;
}

export interface FinishedRead extends NestedRead {
  plan: ReadPlan;
  facts: FactStores;
  /** Of the parts and the nested archives. */
  innerTotals: Totals;
}

/** The plans that an artifact may still turn out to have, and the facts that they need. The last is the fallback. */
class LikelyPlans {
  readonly facts: FactStores = {
    own: new FactStore(),
    stored: new FactStore(),
    parts: new FactStore(),
    nested: new FactStore(),
  };
  likely: readonly ReadPlan[] = [];

  constructor(
    private readonly plans: readonly ReadPlan[],
    private readonly fileName: string,
    private readonly options: ReadOptions,
  ) {
    const signs = plans.slice(0, -1).flatMap(({ profile }) => profile.recognition?.sign ?? []);
    this.facts.stored.use([...signs, ...(options.storedFacts ?? [])]);
    this.narrowTo(plans);
  }

  narrowTo(remaining: readonly ReadPlan[]): void {
    const { facts, options } = this;
    this.likely = remaining;
    facts.own.use([...remaining.flatMap((plan) => plan.facts), ...(options.facts ?? [])]);
    facts.parts.use(remaining.flatMap(({ profile }) => profile.parts?.facts ?? []));
    facts.nested.use([...remaining.flatMap((plan) => plan.nestedFacts), ...(options.nestedFacts ?? [])]);
  }

  dropUnlikely(entry: Entry): void {
    const stays = (plan: ReadPlan): boolean =>
      plan === this.plans.at(-1) || Boolean(plan.profile.recognition?.staysLikely(entry, this.fileName));
    if (!this.likely.every(stays)) this.narrowTo(this.likely.filter(stays));
  }

  /** The plan that these entries point to, likely or not. */
  choose(entries: readonly Entry[]): ReadPlan {
    const profiles = this.plans.map(({ profile }) => profile);
    const profile = recognise(profiles, this.fileName, entries, (sign) => this.facts.stored.hasAny(sign));
    return this.plans[profiles.indexOf(profile)] as ReadPlan;
  }
}

/** Reads an artifact once for all the profiles that it may have, and settles on one. */
export async function readForPlans(
  source: Source,
  plans: readonly ReadPlan[],
  fileName: string,
  options: ReadOptions,
): Promise<FinishedRead> {
  const { threads, signal, onProgress, stopsAtCap = false } = options;
  const candidates = new LikelyPlans(plans, fileName, options);
  const { facts } = candidates;
  const guard = new LimitGuard(source.size, (entries) => candidates.choose(entries).limits(), stopsAtCap);
  const reader = new EntryReader({
    facts,
    guard,
    room: new ZipRoom(),
    count: 0,
    threads,
    partsWith: (entry) => candidates.likely.find((plan) => plan.isPart(entry))?.profile.parts,
    opens: (entry) => isNamedLikeArchive(entry.path) && candidates.likely.some((plan) => plan.opens(entry)),
    keepsNestedEntries: () =>
      options.nestedFacts !== undefined || candidates.likely.some(({ profile }) => profile.opens),
    signal,
  });
  const read = await reader.read(source, {
    onEntry: plans.length > 1 ? (entry) => candidates.dropUnlikely(entry) : undefined,
    allows: (extent, entries) => guard.allows(extent, entries),
    fileName,
    allowsSystemPackage: plans.some(({ profile }) =>
      SYSTEM_CONTAINERS.some(({ id }) => profile.containers.includes(id)),
    ),
    allowsBareFile: plans.some(({ profile }) => profile.containers.includes('file')),
    threads,
    signal,
    onProgress,
  });

  const plan = candidates.choose(read.archive.entries);
  const openedForOthers = [...read.inner].some(
    ([entry, { isPart }]) => !(isPart ? plan.isPart(entry) : plan.opens(entry)),
  );
  if (!candidates.likely.includes(plan) || openedForOthers) return readForPlans(source, [plan], fileName, options);
  candidates.narrowTo([plan]);
  return { ...read, plan, facts, innerTotals: guard.nested };
}
