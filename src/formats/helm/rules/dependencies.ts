import type { Rule } from '../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../text/message.js';
import { repeatsIn } from '../../../util/collections.js';
import { scalarText } from '../../../util/fields.js';
import type { Chart } from '../chart-files.js';
import { isOutsideRange } from '../version-range.js';

// Each range is tried on each version of its subchart, so both are bounded, far above any real chart.
const MAX_RANGES = 1000;
const MAX_VERSIONS = 20;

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
    for (const { name, entry } of [...subcharts.values()].flat())
      if (!declared.has(name))
        report(msg`The subchart ${quote(name)} is not a declared dependency.`, { entry: entry.path });
  },
};

export const helmStaleSubchart: Rule<Chart> = {
  id: 'helm/stale-subchart',
  class: 'schema_error',
  level: 'warning',
  summary: "A packed subchart's version is outside the range of its dependency, or an alias has no range.",
  why: 'Helm installs it all the same, but under its own name: the alias, and the values under it, do not apply.',
  example: 'demo/Chart.yaml:4: The dependency "db" asks for "2.x", but charts/ has "1.0.0".',
  fix: 'Give the dependency a version, and run `helm dependency update` before `helm package`.',
  check({ dependencies, subcharts, requirements }, report): void {
    for (const [index, { name, version, alias }] of dependencies.slice(0, MAX_RANGES).entries()) {
      const range = scalarText(version);
      const packed = (subcharts.get(scalarText(name)) ?? []).slice(0, MAX_VERSIONS).map((subchart) => subchart.version);
      const location = requirements.at('dependencies', index);
      if (packed.length === 0) continue;
      if (range === '' && alias)
        report(msg`The dependency ${quote(name)} has no version, so its alias does not apply.`, location);
      else if (range !== '' && packed.every((own) => isOutsideRange(own, range)))
        report(
          msg`The dependency ${quote(name)} asks for ${quote(range)}, but charts/ has ${quoteSome(packed)}.`,
          location,
        );
    }
  },
};
