import { canonicalDigest } from '../documents/canonical.js';
import { UsageError } from '../model/errors.js';
import type { Report } from '../model/report.js';
import { compareBytes, quote } from '../model/text.js';
import { KiB } from '../model/units.js';
import type { Job, Outcome } from './artifact.js';
import { assemble, type RunContext } from './finish.js';
import type { ActiveIgnore } from './sift.js';
import type { Target } from './targets.js';

const MAX_SHARDS = 1000;
/** Keeps many tiny artifacts from all going to one shard. */
const COST_PER_ARTIFACT = 16 * KiB;

export interface Shard {
  index: number;
  count: number;
}

/** What a shard's report holds for `merge`. */
export interface ShardState extends Shard {
  /** Equal for all shards of one run: a digest of who checks what, and under which policy. */
  run: string;
  context: Omit<RunContext, 'sieve'> & { ignore: ActiveIgnore[]; baseline: string[] };
  /** In the order of the report's artifacts. */
  outcomes: Omit<Outcome, 'report'>[];
}

export function parseShard(text: string): Shard {
  const [, index = 0, count = 0] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text)?.map(Number) ?? [];
  if (index < 1 || index > count || count > MAX_SHARDS) {
    throw new UsageError(
      `the shard is ${quote(text)}; expected I/N with I from 1 to N and N up to ${MAX_SHARDS}, such as 2/8`,
    );
  }
  return { index, count };
}

/** Deals the largest artifact first, always to the shard that has the least. */
export function planShards(targets: readonly Target[], count: number): Target[][] {
  const shards = Array.from({ length: count }, () => ({ load: 0, targets: [] as Target[] }));
  for (const target of targets.toSorted((a, b) => b.size - a.size || compareBytes(a.path, b.path))) {
    const lightest = shards.reduce((least, shard) => (shard.load < least.load ? shard : least));
    lightest.load += target.size + COST_PER_ARTIFACT;
    lightest.targets.push(target);
  }
  return shards.map((shard) => shard.targets.sort((a, b) => compareBytes(a.path, b.path)));
}

export function shardReport(
  shard: Shard,
  plan: Target[][],
  outcomes: Outcome[],
  { sieve, ...rest }: RunContext,
  { policy, expectVersion }: Job,
): Report {
  const context = { ...rest, ignore: sieve.ignore, baseline: sieve.baseline === 'all' ? [] : [...sieve.baseline] };
  const shares = plan.map((targets) => targets.map(({ path, profile, caps }) => ({ path, profile, caps })));
  const state: ShardState = {
    ...shard,
    run: canonicalDigest({ shares, context, policy, expectVersion }),
    context,
    outcomes: outcomes.map(({ report: _, ...outcome }) => outcome),
  };
  return { ...assemble(outcomes, [], { pathPrefix: rest.pathPrefix }), shard: state };
}
