import type { Description } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import type { RuleSet } from '../../rules/rule.js';
import { identify } from './identity.js';
import { isMultiRelease, type Jar, mainAttribute, parseJar } from './model.js';
import * as rules from './rules/index.js';

function describe(jar: Jar, pkg: Package): Description {
  return {
    identity: identify(pkg, mainAttribute(jar, 'implementation-version') ?? mainAttribute(jar, 'bundle-version')),
    details: {
      main_class: mainAttribute(jar, 'main-class'),
      module_name: mainAttribute(jar, 'automatic-module-name'),
      created_by: mainAttribute(jar, 'created-by'),
      multi_release: isMultiRelease(jar),
      classes: jar.tree.paths.filter((path) => path.endsWith('.class')).length,
      signatures: jar.signers.map(({ path }) => path),
    },
  };
}

export const JAR_RULES: RuleSet<Jar> = { parse: parseJar, describe, rules: Object.values(rules) };
