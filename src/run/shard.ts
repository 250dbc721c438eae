import { createHash } from 'node:crypto';
import { Source } from '../archive/source.js';
import { canonicalDigest } from '../documents/canonical.js';
import type { ActiveIgnore } from '../engine/suppress.js';
import type { Report } from '../report/report.js';
import { UsageError } from '../system/errors.js';
import { quote } from '../text/message.js';
import { KiB, MiB } from '../text/units.js';
import { compareBytes } from '../util/strings.js';
import type { ArtifactResult } from './artifact.js';
import { assembleReport, type RunContext } from './finish.js';
import type { Job } from './job.js';
import type { Target } from './targets.js';

const MAX_SHARDS = 1000;
/** Keeps many tiny artifacts from all going to one shard. */
const COST_PER_ARTIFACT = 16 * KiB;

const SAMPLED_BYTES = 4 * MiB;

export interface Shard {
  index: number;
  count: number;
}

/** What a shard's report holds for `merge`. */
export interface ShardState extends Shard {
  /** Equal for all shards of one run: a digest of who checks what, and under which policy. */
  run: string;
  context: Omit<RunContext, 'suppressions'> & { ignore: ActiveIgnore[]; baseline: string[] };
  /** In the order of the report's artifacts. */
  outcomes: Omit<ArtifactResult, 'report'>[];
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

/**
 * Tells the artifacts of two builds apart. Every shard takes it of every artifact, so of a large compressed file only
 * the ends are read: they hold its checksums.
 */
function buildDigestOf({ file, size }: Target): string {
  const hash = createHash('sha256').update(`${size} `);
  let source: Source | undefined;
  try {
    source = Source.open(file, false);
    const isPlainTar = source.read(0, 262).toString('latin1').endsWith('ustar');
    const ranges: [start: number, end: number][] =
      isPlainTar || size <= 2 * SAMPLED_BYTES
        ? [[0, size]]
        : [
            [0, SAMPLED_BYTES],
            [size - SAMPLED_BYTES, size],
          ];
    for (const [start, end] of ranges) for (const chunk of source.chunks(start, end)) hash.update(chunk);
  } catch {
    // The shard that checks the file reports why it cannot be read.
  } finally {
    source?.close();
  }
  return hash.digest('hex');
}

export function shardReport(
  shard: Shard,
  plan: Target[][],
  results: ArtifactResult[],
  { suppressions: { ignore, baseline }, ...rest }: RunContext,
  { policy, expectVersion }: Job,
): Report {
  const context = { ...rest, ignore, baseline: baseline === 'all' ? [] : [...baseline] };
  const shares = plan.map((targets) =>
    targets.map((target) => ({
      path: target.path,
      profile: target.profile,
      caps: target.caps,
      rules: target.rules,
      build: buildDigestOf(target),
    })),
  );
  const state: ShardState = {
    ...shard,
    run: canonicalDigest({ shares, context, policy, expectVersion }),
    context,
    outcomes: results.map(({ report: _, ...rest }) => rest),
  };
  return { ...assembleReport(results, [], { pathPrefix: rest.pathPrefix }), shard: state };
}
