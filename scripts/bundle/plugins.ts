import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../tools.js';
import { loaderOf, moduleId, partOf } from './parts.js';
import { compileValidator, VALIDATOR_SUFFIX } from './validators.js';

/** Turns each import of another part's module into a call on that part, and tells `need` of it. */
export function linkParts(part: string, need: (id: string) => void): Plugin {
  return {
    name: 'link-parts',
    setup(builder): void {
      builder.onResolve({ filter: /\.part\.js$/, namespace: 'link' }, ({ path }) => ({ path, external: true }));
      builder.onResolve({ filter: /./, namespace: 'file' }, ({ path, importer }) => {
        const from = relative(ROOT, importer).replaceAll('\\', '/');
        if (!from.startsWith('src/') || path.startsWith('node:')) return undefined;
        const id = moduleId(path, from);
        return partOf(id) === part ? undefined : { path: id, namespace: 'link' };
      });
      builder.onLoad({ filter: /./, namespace: 'link' }, ({ path }) => {
        need(path);
        return { contents: `module.exports = ${loaderOf(path)};` };
      });
    },
  };
}

export const inlineData: Plugin = {
  name: 'inline-data',
  setup(builder): void {
    builder.onResolve({ filter: VALIDATOR_SUFFIX }, ({ path }) => ({
      path: path.replace(VALIDATOR_SUFFIX, ''),
      namespace: 'validator',
    }));
    builder.onLoad({ filter: /./, namespace: 'validator' }, ({ path }) => ({
      contents: compileValidator(join(ROOT, path)),
      resolveDir: ROOT,
    }));
    // Of the project's own manifest, only the version belongs in the bundle.
    const manifest = join(ROOT, 'package.json');
    const contents = JSON.stringify({ version: JSON.parse(readFileSync(manifest, 'utf8')).version });
    builder.onLoad({ filter: /package\.json$/ }, ({ path }) =>
      path === manifest ? { contents, loader: 'json' } : undefined,
    );
  },
};
