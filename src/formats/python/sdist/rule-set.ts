import type { RuleSet } from '../../../rules/rule.js';
import { comparablePaths, describeDistribution } from '../distribution.js';
import { PYTHON_RULES } from '../rules/index.js';
import { parseSdist, type Sdist } from './pkg-info.js';
import * as rules from './rules/index.js';

export const SDIST_RULES: RuleSet<Sdist> = {
  parse: parseSdist,
  describe: ({ distribution, backend, tree }) => ({
    ...describeDistribution(distribution, 'sdist', { build_backend: backend }),
    comparedPaths: comparablePaths(tree.files),
  }),
  rules: [...PYTHON_RULES, ...Object.values(rules)],
};
