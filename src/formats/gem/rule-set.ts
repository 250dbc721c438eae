import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import type { Description } from '../../package/description.js';
import type { RuleSet } from '../../rules/rule.js';
import { looseVersion } from '../../text/version-order.js';
import { fieldsOf, scalarText, textOf, textsOf } from '../../util/fields.js';
import type { Gem } from './model.js';
import { executablesOf, parseGem, requirementText, runtimeDependencies } from './model.js';
import * as rules from './rules/index.js';

/** RubyGems writes the dash of `1.0.0-rc.1` as `.pre.`. */
function canonical(version: string): string {
  return looseVersion(version).replace(/\.pre\.(?=[a-z])/, '.');
}

function describe(gem: Gem): Description {
  const {
    name,
    version,
    spec: { fields },
    at,
  } = gem;
  const platform = scalarText(fields.platform) || 'ruby';
  const [licenses, extensions] = [textsOf(fields.licenses), textsOf(fields.extensions)];
  const [dependencies, executables] = [runtimeDependencies(gem), executablesOf(gem).map((item) => item.name)];
  const ruby = requirementText(fields.required_ruby_version);
  const host = textOf(fieldsOf(fields.metadata).allowed_push_host);
  const variant = platform === 'ruby' ? undefined : platform;
  return {
    identity:
      name && version
        ? { ecosystem: 'gem', name, version, variant, canonical: { version: canonical }, versionAt: at('version') }
        : undefined,
    isPrivate: host !== '' && !/^https:\/\/rubygems\.org\/?$/.test(host),
    declare: async () => [
      ...extensions.map(
        (path): Declaration => ({ kind: 'install_script', name: path, value: '', at: at('extensions') }),
      ),
      ...dependencies.map((item): Declaration => ({ kind: 'dependency', name: item.name, value: item.requirement })),
      ...declareNames('command', executables),
      ...declareValue('license', '', licenses.join(', ')),
      ...declareValue('runtime', 'Ruby', ruby, at('required_ruby_version')),
      ...declareNames('platform', variant ? [variant] : []),
    ],
    details: { summary: scalarText(fields.summary), platform, licenses, ruby, executables, extensions, dependencies },
  };
}

export const GEM_RULES: RuleSet<Gem> = { parse: parseGem, describe, rules: Object.values(rules) };
