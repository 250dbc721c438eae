import type { Rule } from '../../../rules/rule.js';
import type { Chart } from '../chart-files.js';

export const helmTemplateExtension: Rule<Chart> = {
  id: 'helm/template-extension',
  class: 'schema_error',
  level: 'warning',
  summary: 'A template does not end in `.yaml`, `.yml`, `.tpl` or `.txt`.',
  why: 'Helm tries to apply its text to the cluster, and the install fails unless that is a manifest.',
  example: 'demo/templates/a.md: Helm renders this file as a template, whatever it is.',
  fix: 'Rename it, or move it out of templates/.',
  check({ templates, tree }, report): void {
    for (const path of templates)
      if (!/\.(?:ya?ml|tpl|txt)$/.test(path))
        report('Helm renders this file as a template, whatever it is.', { entry: tree.get(path)?.path });
  },
};

export const helmEmpty: Rule<Chart> = {
  id: 'helm/empty',
  class: 'schema_error',
  level: 'warning',
  summary: 'The chart has neither templates nor dependencies.',
  why: 'The install succeeds, and creates nothing.',
  example: 'The chart has neither templates nor dependencies, so it installs nothing.',
  fix: 'Check .helmignore.',
  check({ templates, dependencies, tree }, report): void {
    if (templates.length === 0 && dependencies.length === 0 && !tree.some(/^(?:crds|charts)\//))
      report('The chart has neither templates nor dependencies, so it installs nothing.');
  },
};
