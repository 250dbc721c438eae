import { join, relative, resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { compileValidator, VALIDATOR_SUFFIX } from './validators.js';

/** Too small to repay a file of their own, and needed by almost every run. */
const INLINED = /^(?:node:|fastest-levenshtein$|jsonc-parser$|semver\/)/;

/** Packages that share code share a file. */
function vendorName(path: string): string {
  const [, folder, schema] = /([^/]+)\/([^/]+)\.schema\.json/.exec(path) ?? [];
  if (schema) return `schema-${folder}-${schema}`;
  return /^ajv|(?<=^@)actions/.exec(path)?.[0] ?? path.replace(/^@[^/]+\//, '').replace(/\/.*/, '');
}

/**
 * Keeps libraries and compiled schemas out of the main file, so that Node.js parses only those that a run uses.
 * `files` collects, for each file of `dist/vendor`, the imports that it has to serve.
 */
export function splitVendor(root: string, files: Map<string, Set<string>>): Plugin {
  return {
    name: 'split-vendor',
    setup(builder): void {
      builder.onResolve({ filter: /^\.\/vendor\//, namespace: 'shim' }, ({ path }) => ({ path, external: true }));
      builder.onResolve({ filter: VALIDATOR_SUFFIX }, ({ path, resolveDir }) => ({
        path: `./${relative(root, resolve(resolveDir, path)).replaceAll('\\', '/')}`,
        namespace: 'shim',
      }));
      builder.onResolve({ filter: /^[@\w]/ }, ({ path, importer, kind }) => {
        return kind === 'entry-point' || INLINED.test(path) || importer.includes('node_modules')
          ? undefined
          : { path, namespace: 'shim' };
      });
      builder.onLoad({ filter: /./, namespace: 'shim' }, ({ path }) => {
        const name = vendorName(path);
        files.set(name, (files.get(name) ?? new Set<string>()).add(path));
        return { contents: `module.exports = require('./vendor/${name}.js')[${JSON.stringify(path)}]();` };
      });
    },
  };
}

/** The source of one vendor file. */
export function vendorEntry(imports: Iterable<string>): string {
  const load = (path: string): string =>
    `${JSON.stringify(path)}: () => require(${JSON.stringify(path)})${VALIDATOR_SUFFIX.test(path) ? '.default' : ''}`;
  return `module.exports = { ${[...imports].sort().map(load).join(', ')} };`;
}

export function compileSchemas(root: string): Plugin {
  return {
    name: 'compile-schemas',
    setup(builder): void {
      builder.onResolve({ filter: VALIDATOR_SUFFIX }, ({ path }) => ({
        path: path.replace(VALIDATOR_SUFFIX, ''),
        namespace: 'validator',
      }));
      builder.onLoad({ filter: /./, namespace: 'validator' }, ({ path }) => ({
        contents: compileValidator(join(root, path)),
        resolveDir: root,
      }));
    },
  };
}
