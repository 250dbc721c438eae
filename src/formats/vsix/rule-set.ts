import type { Description } from '../../package/description.js';
import { adaptRules, type RuleSet } from '../../rules/rule.js';
import { fieldsOf, textOf } from '../../util/fields.js';
import { declareExtension } from './declarations.js';
import { type Extension, identityElement, parseVsix, type Vsix } from './manifests.js';
import { explainOmission } from './omission.js';
import * as rules from './rules/index.js';

function describe({ xml, targets, extension }: Vsix): Description {
  const manifest = extension?.manifest;
  const attribute = (name: string): string | undefined => identityElement(xml)?.attribute(name);
  const [id, version] = [attribute('Id'), attribute('Version')];
  const name = `${attribute('Publisher')}.${id}`;
  const rest = {
    variant: attribute('TargetPlatform'),
    canonical: { name: name.toLowerCase() },
    versionAt: manifest?.at('version'),
  };
  const { displayName, main, browser, engines, activationEvents } = manifest?.fields ?? {};
  return {
    identity: id && version ? { ecosystem: 'vsix', name, version, ...rest } : undefined,
    origin: manifest && {
      entry: manifest.entry.path,
      fileName: 'package.json',
      namePointer: ['name'],
      name: textOf(manifest.fields.name),
      explainOmission: async (project, path) => explainOmission(project, path, manifest.fields),
    },
    declare: extension && (async () => declareExtension(extension)),
    details: {
      display_name: displayName,
      targets,
      engine: fieldsOf(engines).vscode,
      main,
      browser,
      activation_events: activationEvents,
    },
  };
}

export const VSIX_RULES: RuleSet<Vsix> = {
  parse: parseVsix,
  describe,
  rules: adaptRules<Vsix, Extension>(Object.values(rules), ({ extension }) => extension),
};
