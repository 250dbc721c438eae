import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import type { Description } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { declareCommands, declareScript, rootPath } from '../../package/root-file-system.js';
import type { RuleSet } from '../../rules/rule.js';
import { adaptRules } from '../../rules/rule.js';
import { systemIdentity } from '../../rules/system/identity.js';
import { SYSTEM_RULES } from '../../rules/system/index.js';
import type { SystemPackage } from '../../rules/system/model.js';
import { ROOT_PARENT_SEGMENT } from '../../rules/system/paths.js';
import { textOf } from '../../util/fields.js';
import { memoize } from '../../util/memoize.js';
import { MAINTAINER_SCRIPTS } from './files.js';
import type { Deb } from './model.js';
import { conffilesOf, parseDeb } from './model.js';
import * as rules from './rules/index.js';
import { itemsOf, parseRelation, splitVersion } from './syntax.js';

function dependenciesOf({ control }: Deb): Declaration[] {
  return ['Pre-Depends', 'Depends'].flatMap((field) =>
    itemsOf(control.get(field)).map((choices): Declaration => {
      const relations = choices.flatMap((choice) => parseRelation(choice) ?? []);
      const bounds = relations.flatMap(({ operator = '=', version }) => (version ? `${operator} ${version}` : []));
      return {
        kind: 'dependency',
        name: relations.map(({ name }) => name).join(' | '),
        value: bounds.join(' | '),
        at: control.at(field),
      };
    }),
  );
}

function describe(deb: Deb, { entries }: Package): Description {
  const { control, controlFiles } = deb;
  const [name, version, architecture] = ['Package', 'Version', 'Architecture'].map((field) =>
    textOf(control.get(field)),
  ) as [string, string, string];
  const scripts = [...controlFiles].filter(([file]) => MAINTAINER_SCRIPTS.includes(file));
  return {
    identity:
      name && version
        ? { ...systemIdentity('deb', name, splitVersion(version), architecture), versionAt: control.at('Version') }
        : undefined,
    declare: async () => [
      ...scripts.map(([file, { entry, text }]) => declareScript(file, text, { entry: entry.path })),
      ...dependenciesOf(deb),
      ...declareCommands(entries),
      ...declareValue('license', '', control.get('License')),
      ...declareNames('platform', [architecture]),
    ],
    details: {
      architecture,
      maintainer: control.get('Maintainer'),
      description: control.get('Description').split('\n', 1)[0],
      depends: ['Pre-Depends', 'Depends'].flatMap((field) =>
        itemsOf(control.get(field)).map((choices) => choices.join(' | ')),
      ),
      scripts: scripts.map(([file]) => file),
      conffiles: conffilesOf(deb).map(({ path }) => path),
    },
  };
}

function asSystemPackage(deb: Deb): SystemPackage {
  const architecture = deb.control.get('Architecture');
  const conffiles = new Set(conffilesOf(deb).map(({ path }) => rootPath(path)));
  return { architecture, isForAll: architecture === 'all', isConfig: (path) => conffiles.has(path) };
}

export const DEB_RULES: RuleSet<Deb> = {
  parse: parseDeb,
  describe,
  rules: [ROOT_PARENT_SEGMENT, ...Object.values(rules), ...adaptRules(SYSTEM_RULES, memoize(asSystemPackage))],
};
