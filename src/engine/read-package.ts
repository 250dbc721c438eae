import type { Entry } from '../archive/entry.js';
import type { Source } from '../archive/source.js';
import type { Visitor } from '../archive/visitor.js';
import { recognise } from '../formats/index.js';
import type { Profile } from '../formats/profile.js';
import type { Fact } from '../package/facts.js';
import { type ContentStore, FileTree } from '../package/file-tree.js';
import type { Totals } from '../package/limits.js';
import type { OpenedArchive, Package } from '../package/package.js';
import type { Fields } from '../util/fields.js';
import { FactStore } from './fact-store.js';
import { KeptContent } from './kept-content.js';
import { LimitGuard } from './limit-guard.js';
import { EntryReader, type NestedRead } from './nested-archives.js';
import { readAgain } from './read-again.js';
import type { ReadPlan } from './read-plan.js';

/** What an operation asks of a read, besides what the profile does. */
export interface ReadOptions extends Pick<Visitor, 'threads' | 'signal' | 'onProgress'> {
  facts?: readonly Fact<unknown>[];
  /** End the read at the first broken cap, for an operation that stores what it reads. */
  stopsAtCap?: boolean;
}

export interface ReadRequest extends ReadOptions {
  fileName: string;
  settings: Fields;
  isForUpload?: boolean;
}

interface FinishedRead extends NestedRead {
  plan: ReadPlan;
  facts: FactStore;
  nestedFacts: FactStore;
  nestedTotals: Totals;
}

/** Reads an artifact once for all the profiles that it may have, and settles on one. The last plan is the fallback. */
async function readForPlans(source: Source, plans: readonly ReadPlan[], request: ReadRequest): Promise<FinishedRead> {
  const { fileName, threads, signal, onProgress } = request;
  const profiles = plans.map(({ profile }) => profile);
  const choosePlan = (entries: readonly Entry[]): ReadPlan =>
    plans[profiles.indexOf(recognise(profiles, fileName, entries))] as ReadPlan;

  const facts = new FactStore();
  let likely = plans;
  const narrowTo = (remaining: readonly ReadPlan[]): void => {
    likely = remaining;
    facts.use([...likely.flatMap((plan) => plan.facts), ...(request.facts ?? [])]);
  };
  const dropUnlikely = (entry: Entry): void => {
    const stays = (plan: ReadPlan): boolean =>
      plan === plans.at(-1) || Boolean(plan.profile.recognition?.staysLikely(entry, fileName));
    if (!likely.every(stays)) narrowTo(likely.filter(stays));
  };
  narrowTo(plans);

  const guard = new LimitGuard(source.size, (entries) => choosePlan(entries).limits(), request.stopsAtCap ?? false);
  const nestedFacts = new FactStore();
  nestedFacts.use(plans.filter(({ profile }) => profile.opens).map((plan) => plan.keptBytes));
  const reader = new EntryReader(
    { facts: nestedFacts, guard, opens: (entry) => likely.some((plan) => plan.opens(entry)), signal },
    facts,
  );
  const archive = await reader.read(source, {
    onEntry: plans.length > 1 ? dropUnlikely : undefined,
    allows: (extent, entries) => guard.allows(extent, entries),
    fileName,
    allowsBareFile: profiles.some(({ containers }) => containers.includes('file')),
    threads,
    signal,
    onProgress,
  });

  const plan = choosePlan(archive.entries);
  const openedForOthers = [...reader.nested.keys()].some((entry) => !plan.opens(entry));
  if (!likely.includes(plan) || openedForOthers) return readForPlans(source, [plan], request);
  narrowTo([plan]);
  return { plan, archive, inner: reader.nested, facts, nestedFacts, nestedTotals: guard.nested };
}

function toOpenedArchive(
  { archive, inner }: NestedRead,
  within: string[],
  own: ContentStore,
  nested: ContentStore,
): OpenedArchive {
  const opened = new Map(
    [...inner].map(([entry, read]) => [entry, toOpenedArchive(read, [...within, entry.path], nested, nested)]),
  );
  return {
    archive,
    entries: archive.entries,
    tree: new FileTree(archive.entries, own),
    within,
    nestedIn: (entry) => opened.get(entry),
  };
}

export async function readPackage(
  source: Source,
  plans: readonly ReadPlan[],
  request: ReadRequest,
): Promise<{ profile: Profile; pkg: Package }> {
  const read = await readForPlans(source, plans, request);
  const { plan, archive } = read;
  const { profile } = plan;
  const again: Package['readAgain'] = (fact) => readAgain(source, archive, fact, request.signal);
  const pkg: Package = {
    ...toOpenedArchive(read, [], new KeptContent(read.facts, plan, again), new KeptContent(read.nestedFacts, plan)),
    fileName: request.fileName,
    size: source.size,
    sha256: source.sha256(),
    root: profile.rootOf?.(archive.entries) ?? '',
    allowedContainers: profile.containers,
    expectsSamples: profile.expectsSamples ?? false,
    limits: plan.limits(archive.envelope.container),
    nestedTotals: read.nestedTotals,
    settings: request.settings,
    isForUpload: request.isForUpload ?? true,
    readAgain: again,
  };
  return { profile, pkg };
}
