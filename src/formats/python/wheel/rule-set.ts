import type { Description } from '../../../package/description.js';
import type { RuleSet } from '../../../rules/rule.js';
import { comparablePaths, describeDistribution } from '../distribution.js';
import { PYTHON_RULES } from '../rules/index.js';
import { parseWheel, type Wheel } from './dist-info.js';
import * as rules from './rules/index.js';
import { seriesOf } from './wheel-name.js';

function describe(wheel: Wheel): Description {
  const { distribution, name, wheelFile, entryPoints, library } = wheel;
  const variant = [name?.build, name?.tags.join(' ')].filter(Boolean).join(' ');
  const scripts = Object.fromEntries((entryPoints?.scripts ?? []).map((script) => [script.name, script.target]));
  const builder = wheelFile?.value('Generator');
  const description = describeDistribution(distribution, variant, {
    tags: name?.tags ?? [],
    generator: builder,
    scripts,
  });
  return {
    ...description,
    identity: description.identity && { ...description.identity, series: name && seriesOf(name) },
    declare: distribution && (async () => (await import('./declarations.js')).declareWheel(wheel, distribution)),
    comparedPaths: comparablePaths(library),
    builder,
  };
}

export const WHEEL_RULES: RuleSet<Wheel> = {
  parse: parseWheel,
  describe,
  rules: [...PYTHON_RULES, ...Object.values(rules)],
};
