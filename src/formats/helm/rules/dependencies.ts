import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { repeatsIn } from '../../../util/collections.js';
import { scalarText } from '../../../util/fields.js';
import type { Chart } from '../chart-files.js';

export const helmMissingDependency: Rule<Chart> = {
  id: 'helm/missing-dependency',
  class: 'schema_error',
  level: 'error',
  summary: 'A dependency has no subchart in `charts/`.',
  why: '`helm install` refuses the chart.',
  example: 'demo/Chart.yaml:4: The dependency "db" is not in charts/.',
  fix: 'Run `helm dependency update` before `helm package`.',
  check({ dependencies, subcharts, requirements }, report): void {
    for (const [index, { name }] of dependencies.entries())
      if (!subcharts.has(scalarText(name)))
        report(msg`The dependency ${quote(name)} is not in charts/.`, requirements.at('dependencies', index));
  },
};

export const helmDuplicateDependency: Rule<Chart> = {
  id: 'helm/duplicate-dependency',
  class: 'schema_error',
  level: 'error',
  summary: 'Two dependencies have the same name or alias.',
  why: 'Helm refuses to load the chart.',
  example: 'demo/Chart.yaml:4: An earlier dependency also goes by "db".',
  fix: 'Give one of them an alias.',
  check({ dependencies, requirements }, report): void {
    const names = dependencies.map(({ name, alias }) => alias || name);
    for (const index of repeatsIn(names, (name) => name))
      report(msg`An earlier dependency also goes by ${quote(names[index])}.`, requirements.at('dependencies', index));
  },
};

export const helmUndeclaredSubchart: Rule<Chart> = {
  id: 'helm/undeclared-subchart',
  class: 'schema_error',
  level: 'warning',
  summary: 'A subchart is not among the dependencies.',
  why: 'Helm installs it all the same, with no condition that could turn it off.',
  example: 'demo/charts/any-name.tgz: The subchart "db" is not a declared dependency.',
  fix: 'Declare it in Chart.yaml, or remove it from charts/.',
  check({ dependencies, subcharts }, report): void {
    const declared = new Set(dependencies.map(({ name }) => scalarText(name)));
    for (const [name, { path }] of subcharts)
      if (!declared.has(name)) report(msg`The subchart ${quote(name)} is not a declared dependency.`, { entry: path });
  },
};
