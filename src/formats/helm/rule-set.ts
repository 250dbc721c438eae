import type { Declaration } from '../../package/declarations.js';
import { declareValue } from '../../package/declarations.js';
import type { Description } from '../../package/description.js';
import type { RuleSet } from '../../rules/rule.js';
import { scalarText } from '../../util/fields.js';
import { type Chart, parseChart } from './chart-files.js';
import * as rules from './rules/index.js';

function describe({ manifest, templates, dependencies }: Chart): Description {
  const { description, apiVersion = 'v1', appVersion, type = 'application' } = manifest.fields;
  const [name, version] = [scalarText(manifest.fields.name), scalarText(manifest.fields.version)];
  return {
    identity: name && version ? { ecosystem: 'helm', name, version, versionAt: manifest.at('version') } : undefined,
    origin: { entry: manifest.entry.path, fileName: 'Chart.yaml', namePointer: ['name'], name },
    declare: async () => [
      ...dependencies.map(
        (item): Declaration => ({
          kind: 'dependency',
          name: scalarText(item.alias ?? item.name),
          value: scalarText(item.version),
        }),
      ),
      ...declareValue(
        'license',
        '',
        manifest.get('annotations', 'artifacthub.io/license') ?? manifest.get('annotations', 'licenses'),
      ),
      ...declareValue('runtime', 'Kubernetes', manifest.fields.kubeVersion, manifest.at('kubeVersion')),
    ],
    details: {
      description,
      api_version: apiVersion,
      app_version: appVersion,
      type,
      templates: templates.length,
      dependencies: dependencies.map((item) => ({ name: item.name, version: item.version })),
    },
  };
}

export const HELM_RULES: RuleSet<Chart> = { parse: parseChart, describe, rules: Object.values(rules) };
