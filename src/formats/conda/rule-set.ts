import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import type { DeclaredIdentity, Description } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { RuleSet } from '../../rules/rule.js';
import { rulesOnEntries } from '../../rules/rule.js';
import { looseVersion } from '../../text/version-order.js';
import { textOf, textsOf } from '../../util/fields.js';
import type { CondaPackage } from './model.js';
import { licenseOf, parseConda } from './model.js';
import * as rules from './rules/index.js';

const LINK_SCRIPT = /^(?:bin|Scripts)\/\.[^/]+-((?:pre|post)-(?:un)?link)\.(?:sh|bat)$/;
const COMMAND = /^(?:bin|python-scripts|Scripts)\/([^/.][^/]*)$/;

function declare(conda: CondaPackage): Declaration[] {
  const { index, link, files } = conda;
  const matching = (pattern: RegExp): string[] =>
    [...files].flatMap(([path, { type }]) => (type !== 'directory' && pattern.exec(path)?.[1]) || []);
  const entryPoints = textsOf(link?.get('noarch', 'entry_points')).map((line) => line.replace(/\s*=.*/s, ''));
  return [
    ...declareNames('install_script', matching(LINK_SCRIPT)),
    ...textsOf(index.fields.depends).map((spec): Declaration => {
      const [, name = '', value = ''] = /^([^\s<>=!~]*)\s*(.*)$/s.exec(spec) ?? [];
      return { kind: 'dependency', name, value };
    }),
    ...declareNames('command', [...matching(COMMAND), ...entryPoints]),
    ...declareValue('license', '', licenseOf(conda)),
    ...declareNames('platform', textsOf([index.fields.subdir])),
  ];
}

function describe(conda: CondaPackage, { archive }: Package): Description {
  const { index } = conda;
  const [name, version, build, subdir] = ['name', 'version', 'build', 'subdir'].map((field) =>
    textOf(index.fields[field]),
  ) as [string, string, string, string];
  // A build string such as `py312h1a2b3c4_0` ends in a hash and a number, which move between releases.
  const series = `${subdir} ${build.replace(/h[\da-f]{7}|_?\d+$/g, '')} ${archive.envelope.container}`;
  const identity: DeclaredIdentity = {
    ecosystem: 'conda',
    name,
    version,
    variant: `${subdir}/${build}`,
    series,
    // Channels serve one build in both forms.
    build: archive.envelope.container,
    canonical: { version: looseVersion },
    versionAt: index.at('version'),
  };
  return {
    identity: name && version ? identity : undefined,
    declare: async () => declare(conda),
    details: {
      build,
      build_number: index.fields.build_number,
      subdir,
      noarch: index.fields.noarch,
      license: licenseOf(conda),
      depends: textsOf(index.fields.depends),
    },
  };
}

/** conda unpacks `info/` beside the other files. */
const TREE_RULES = rulesOnEntries(ENTRY_RULES.rules, ({ entries, assembly }) => [
  ...(assembly?.metadata ?? []),
  ...entries,
]);

export const CONDA_RULES: RuleSet<CondaPackage> = {
  parse: parseConda,
  describe,
  rules: [...TREE_RULES, ...Object.values(rules)],
};
