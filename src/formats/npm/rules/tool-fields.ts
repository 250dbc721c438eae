import type { Rule } from '../../../rules/rule.js';
import type { NpmPackage } from '../package-json.js';

export const npmJsnext: Rule<NpmPackage> = {
  id: 'npm/jsnext',
  class: 'schema_error',
  level: 'note',
  summary: '`jsnext:main` or `jsnext` is set without `module`.',
  why: 'Bundlers pass over the field, and take the CommonJS build.',
  example: 'package/package.json:6: jsnext:main is no longer read by most bundlers.',
  fix: 'Use `exports`, or `module`.',
  check({ manifest }, report): void {
    const field = ['jsnext:main', 'jsnext'].find((name) => name in manifest.fields);
    if (field && !manifest.fields.module) report(`${field} is no longer read by most bundlers.`, manifest.at(field));
  },
};

export const npmNoType: Rule<NpmPackage> = {
  id: 'npm/no-type',
  class: 'schema_error',
  level: 'off',
  summary: '`type` is not set, so Node.js has to detect the format.',
  why: 'Detection parses an ES module twice, and older versions of Node.js do not try it.',
  example: 'package/package.json: type is not set.',
  fix: 'Set `type` to "module" or "commonjs".',
  check({ manifest }, report): void {
    if (manifest.fields.type === undefined) report('type is not set.', { entry: manifest.entry.path });
  },
};

export const npmNoEngines: Rule<NpmPackage> = {
  id: 'npm/no-engines',
  class: 'schema_error',
  level: 'off',
  summary: '`engines.node` is not set.',
  why: 'Users of an older Node.js get no warning when they install.',
  example: 'package/package.json: engines.node is not set.',
  fix: 'State the Node.js versions that the package supports.',
  check({ manifest }, report): void {
    if (!manifest.get('engines', 'node')) report('engines.node is not set.', { entry: manifest.entry.path });
  },
};

export const npmNoSideEffects: Rule<NpmPackage> = {
  id: 'npm/no-side-effects',
  class: 'schema_error',
  level: 'off',
  summary: 'A package for bundlers does not set `sideEffects`.',
  why: 'Bundlers then keep modules that nobody imports from.',
  example: 'package/package.json: sideEffects is not set.',
  fix: 'Set `"sideEffects": false` if importing it changes nothing.',
  check({ manifest }, report): void {
    const { sideEffects, module, browser } = manifest.fields;
    if (sideEffects === undefined && (module || browser))
      report('sideEffects is not set.', { entry: manifest.entry.path });
  },
};
