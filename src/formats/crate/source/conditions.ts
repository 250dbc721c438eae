import type { Token } from './tokens.js';
import { splitAtCommas } from './tokens.js';

/** Who can have a piece of code compiled. A higher value includes the lower ones. */
export const REACH = { nobody: 0, docsAndBenchmarks: 1, users: 2 } as const;

const PLATFORM_KEY = /^(?:unix|windows|target_\w+)$/;
const DOCUMENTATION = /^(?:doc|docsrs|doc_cfg)$/;
/** Features for the crate's own development, or for its build within the standard library. */
const FOR_DEVELOPMENT = /bench|test|fuzz|rustc-dep-of-std/i;

/** Judges `cfg` conditions. Each name counts by itself, so two that contradict each other are not noticed. */
export class Conditions {
  constructor(private readonly features: ReadonlySet<string>) {}

  ofFeature(name: string): number {
    if (!this.features.has(name)) return REACH.nobody;
    return FOR_DEVELOPMENT.test(name) ? REACH.docsAndBenchmarks : REACH.users;
  }

  /** Who can make a condition true, or with `wanted` false, make it false. */
  reachOf(tokens: readonly Token[], wanted: boolean = true): number {
    const [first, second, third] = tokens;
    const name = first?.text ?? '';
    if (second?.kind === 'group') {
      const parts = splitAtCommas(second.tokens).map((part) => this.reachOf(part, name === 'not' ? !wanted : wanted));
      const needsAll = name === 'not' || (name === 'all') === wanted;
      return parts.reduce(
        (a, b) => (needsAll ? Math.min(a, b) : Math.max(a, b)),
        needsAll ? REACH.users : REACH.nobody,
      );
    }
    if (name === 'true') return wanted ? REACH.users : REACH.nobody;
    if (!wanted || PLATFORM_KEY.test(name)) return REACH.users;
    if (name === 'feature') return this.ofFeature(third?.text ?? '');
    return DOCUMENTATION.test(name) ? REACH.docsAndBenchmarks : REACH.nobody;
  }
}
