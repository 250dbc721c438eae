import type { Description } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import type { RuleSet } from '../../rules/rule.js';
import { adaptRules } from '../../rules/rule.js';
import { identify } from './identity.js';
import { isMultiRelease, type Jar, mainAttribute, neededJava, parseJar } from './model.js';
import * as rules from './rules/index.js';
import * as loadingRules from './rules/loading.js';

function describe(jar: Jar, pkg: Package): Description {
  const identity = identify(pkg, mainAttribute(jar, 'implementation-version') ?? mainAttribute(jar, 'bundle-version'));
  const java = neededJava(jar);
  return {
    identity: identity && { ...identity, runtime: java === undefined ? undefined : `Java ${java}` },
    declare: async () => (await import('./declarations.js')).declareJar(jar, pkg, identity),
    details: {
      main_class: mainAttribute(jar, 'main-class'),
      module_name: jar.descriptors[0]?.info?.name ?? mainAttribute(jar, 'automatic-module-name'),
      java_version: java,
      created_by: mainAttribute(jar, 'created-by'),
      multi_release: isMultiRelease(jar),
      classes: jar.tree.paths.filter((path) => path.endsWith('.class')).length,
      signatures: jar.signers.map(({ path }) => path),
    },
  };
}

export const JAR_RULES: RuleSet<Jar> = {
  parse: parseJar,
  describe,
  rules: [
    ...Object.values(rules),
    ...adaptRules<Jar, Jar>(Object.values(loadingRules), (jar) => (jar.isDocumentation ? undefined : jar)),
  ],
};
