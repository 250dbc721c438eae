/** The stages before a release, in the spellings of SemVer's users, Python and Maven. */
const EARLY_STAGES = ['dev', 'alpha|a', 'beta|b', 'milestone|m', 'rc|cr|c|pre|preview', 'snapshot'].map((names) =>
  names.split('|'),
);
const RELEASE = EARLY_STAGES.length;
const SAME_AS_RELEASE = ['final', 'ga', 'release'];
/** Any other word, such as `post` or `jre`, follows the release, and a further number follows that. */
const [OTHER_WORD, NUMBER] = [RELEASE + 1, RELEASE + 2];

type Part = [rank: number, value: number | string];

function partOf(token: string): Part {
  if (/^\d/.test(token)) return [NUMBER, Number(token)];
  const stage = EARLY_STAGES.findIndex((names) => names.includes(token));
  if (stage >= 0) return [stage, 0];
  return SAME_AS_RELEASE.includes(token) ? [RELEASE, 0] : [OTHER_WORD, token];
}

/** Zeros at the end of a run of numbers do not count: `1.0` is `1.0.0`. */
function partsOf(version: string): Part[] {
  const runs = version.toLowerCase().match(/\d+(?:\.\d+)*|[a-z]+/g) ?? [];
  return runs.flatMap((run) => {
    const tokens = run.split('.');
    while (tokens.length > 1 && Number(tokens.at(-1)) === 0) tokens.pop();
    return tokens.map(partOf);
  });
}

/** Orders versions as Maven does, and dotted numbers as anyone does. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [[leftRank, leftValue], [rightRank, rightValue]] = [
      left[index] ?? [RELEASE, 0],
      right[index] ?? [RELEASE, 0],
    ];
    if (leftRank !== rightRank) return leftRank - rightRank;
    if (leftValue !== rightValue) return leftValue < rightValue ? -1 : 1;
  }
  return 0;
}

export function hasEarlyStage(version: string): boolean {
  return partsOf(version).some(([rank]) => rank < RELEASE);
}

/** A version's numbers and words alone, so that `1.0.0~rc1`, `1.0.0-rc.1` and `1.0.0rc1` are the same. */
export function looseVersion(version: string): string {
  return (
    version
      .toLowerCase()
      .match(/\d+|[a-z]+/g)
      ?.join('.') ?? version
  );
}
