import type { Description } from '../../../package/description.js';
import type { RuleSet } from '../../../rules/rule.js';
import { comparablePaths, describeDistribution } from '../distribution.js';
import { PYTHON_RULES } from '../rules/index.js';
import { parseWheel, type Wheel } from './dist-info.js';
import * as rules from './rules/index.js';

function describe({ distribution, name, wheelFile, entryPoints, library }: Wheel): Description {
  const variant = [name?.build, name?.tags.join(' ')].filter(Boolean).join(' ');
  const scripts = Object.fromEntries((entryPoints?.scripts ?? []).map((script) => [script.name, script.target]));
  const builder = wheelFile?.value('Generator');
  return {
    ...describeDistribution(distribution, variant, { tags: name?.tags ?? [], generator: builder, scripts }),
    comparedPaths: comparablePaths(library),
    builder,
  };
}

export const WHEEL_RULES: RuleSet<Wheel> = {
  parse: parseWheel,
  describe,
  rules: [...PYTHON_RULES, ...Object.values(rules)],
};
