import { type Description, withoutBuildMetadata } from '../../package/description.js';
import { archiveDuplicatePath, DIFFERING_DUPLICATES } from '../../rules/archive/duplicates.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { RuleSet } from '../../rules/rule.js';
import { fieldsOf, textOf } from '../../util/fields.js';
import { INSTALL_EVENTS } from './install-commands.js';
import { type NpmPackage, parseNpmPackage } from './package-json.js';
import * as rules from './rules/index.js';

function describe(npm: NpmPackage): Description {
  const { manifest } = npm;
  const { fields } = manifest;
  const [name, version] = [textOf(fields.name), textOf(fields.version)];
  const subpaths = Object.keys(fieldsOf(fields.exports)).filter((key) => key.startsWith('.'));
  const installScripts = Object.entries(fieldsOf(fields.scripts)).filter(([event]) => INSTALL_EVENTS.includes(event));
  const identity = {
    ecosystem: 'npm',
    name,
    version,
    canonical: { version: withoutBuildMetadata },
    versionAt: manifest.at('version'),
  };
  return {
    identity: name && version ? identity : undefined,
    registry: fields.private === true ? false : undefined,
    declare: async () => (await import('./declarations.js')).declareNpm(npm),
    origin: {
      entry: manifest.entry.path,
      fileName: 'package.json',
      namePointer: ['name'],
      name,
      explainOmission: async (project, path) => (await import('./omission.js')).explainOmission(project, path, fields),
    },
    details: {
      description: fields.description,
      license: fields.license,
      type: fields.type === undefined ? 'commonjs' : fields.type,
      main: fields.main,
      types: fields.types ?? fields.typings,
      bin: fields.bin,
      exports: fields.exports != null && subpaths.length === 0 ? ['.'] : subpaths,
      dependencies: fieldsOf(fields.dependencies),
      install_scripts: Object.fromEntries(installScripts),
    },
  };
}

export const NPM_RULES: RuleSet<NpmPackage> = { parse: parseNpmPackage, describe, rules: Object.values(rules) };

export const NPM_RULE_SETS: readonly RuleSet[] = [
  { rules: ENTRY_RULES.rules.filter(({ id }) => id !== archiveDuplicatePath.id) },
  // Older versions of pnpm pack a file twice if `main` spells it with "./".
  DIFFERING_DUPLICATES,
  NPM_RULES,
];
