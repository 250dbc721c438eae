import type { RuleSet } from '../../../rules/rule.js';
import { describeDistribution } from '../distribution.js';
import { PYTHON_RULES } from '../rules/index.js';
import { parseSdist, type Sdist } from './pkg-info.js';
import * as rules from './rules/index.js';

export const SDIST_RULES: RuleSet<Sdist> = {
  parse: parseSdist,
  describe: ({ distribution, backend }) => describeDistribution(distribution, 'sdist', { build_backend: backend }),
  rules: [...PYTHON_RULES, ...Object.values(rules)],
};
