import { listFiles } from '../../archive/containers/rpm/files.js';
import type { RpmHeader } from '../../archive/containers/rpm/header.js';
import { TAG } from '../../archive/containers/rpm/tags.js';
import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import type { Description } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { declareCommands, declareScript } from '../../package/root-file-system.js';
import { archiveFileAsParent, duplicateRules } from '../../rules/archive/duplicates.js';
import type { RuleSet } from '../../rules/rule.js';
import { adaptRules } from '../../rules/rule.js';
import { systemIdentity } from '../../rules/system/identity.js';
import { SYSTEM_RULES } from '../../rules/system/index.js';
import type { SystemPackage } from '../../rules/system/model.js';
import { ROOT_PARENT_SEGMENT } from '../../rules/system/paths.js';
import { memoize } from '../../util/memoize.js';
import type { Rpm } from './model.js';
import { parseRpm, scriptsOf, textIn } from './model.js';
import * as rules from './rules/header.js';
import { rpmFileBelowLink } from './rules/links.js';
import { rpmSecretInScript } from './rules/scripts.js';

/** The bits of a requirement's flags that say how its version compares. */
const OPERATORS: [bit: number, sign: string][] = [
  [2, '<'],
  [4, '>'],
  [8, '='],
];

/** Without what rpm adds for its own features. */
function requirementsOf({ header }: Rpm): Declaration[] {
  const [flags, versions] = [header.numbers(TAG.requireFlags), header.texts(TAG.requireVersions)];
  return header.texts(TAG.requireNames).flatMap((name, index): Declaration[] => {
    const operator = OPERATORS.flatMap(([bit, sign]) => ((flags[index] ?? 0) & bit ? sign : [])).join('');
    const value = versions[index] ? `${operator} ${versions[index]}` : '';
    return /^(?:rpmlib|config)\(/.test(name) ? [] : [{ kind: 'dependency', name, value }];
  });
}

function describe(rpm: Rpm, { entries }: Package): Description {
  const [name, upstream, revision] = [textIn(rpm, TAG.name), textIn(rpm, TAG.version), textIn(rpm, TAG.release)];
  const epoch = String(rpm.header.numbers(TAG.epoch)[0] || '');
  const architecture = rpm.isSource ? 'src' : textIn(rpm, TAG.arch);
  const [license, scripts, requirements] = [textIn(rpm, TAG.license), scriptsOf(rpm), requirementsOf(rpm)];
  return {
    identity: name && upstream ? systemIdentity('rpm', name, { epoch, upstream, revision }, architecture) : undefined,
    declare: async () => [
      ...scripts.map(([script, text]) => declareScript(script, text)),
      ...requirements,
      ...declareCommands(entries),
      ...declareValue('license', '', license),
      ...declareNames('platform', [architecture]),
    ],
    details: {
      architecture,
      summary: textIn(rpm, TAG.summary),
      license,
      compressor: textIn(rpm, TAG.compressor),
      requires: [...new Set(requirements.map((item) => `${item.name} ${item.value}`.trim()))],
      scripts: scripts.map(([script]) => script),
    },
  };
}

function asSystemPackage(rpm: Rpm): SystemPackage | undefined {
  if (rpm.isSource) return undefined;
  const architecture = textIn(rpm, TAG.arch);
  const configFiles = memoize(
    (header: RpmHeader) => new Set(listFiles(header).flatMap(({ entry, isConfig }) => (isConfig ? entry.path : []))),
  );
  return { architecture, isForAll: architecture === 'noarch', isConfig: (path) => configFiles(rpm.header).has(path) };
}

export const RPM_RULES: RuleSet<Rpm> = {
  parse: parseRpm,
  describe,
  rules: [
    ROOT_PARENT_SEGMENT,
    ...duplicateRules().filter(({ id }) => id === archiveFileAsParent.id),
    ...Object.values(rules),
    rpmFileBelowLink,
    rpmSecretInScript,
    ...adaptRules(SYSTEM_RULES, asSystemPackage),
  ],
};
