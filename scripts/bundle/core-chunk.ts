import { relative, resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../tools.js';

/** What checking an npm tarball needs. It is the commonest run, and should load one file. */
export const CORE_MODULES: readonly string[] = [
  'src/run/check.ts',
  'src/run/render.ts',
  'src/report/refusal.ts',
  'src/formats/npm/rule-set.ts',
];

/**
 * esbuild gives modules a chunk of their own unless exactly the same entry points reach them, which would cut the core
 * into some sixty files. This makes every entry point, and every target of `import()`, reach the whole core.
 */
export const coreChunk: Plugin = {
  name: 'core-chunk',
  setup(builder): void {
    builder.onResolve({ filter: /./ }, ({ kind, path, resolveDir }) => {
      if ((kind !== 'dynamic-import' && kind !== 'entry-point') || path.startsWith('node:')) return undefined;
      const file = relative(ROOT, resolve(resolveDir, path)).replaceAll('\\', '/').replace(/\.js$/, '.ts');

      return { path: file, namespace: 'with-core' };
    });
    builder.onLoad({ filter: /./, namespace: 'with-core' }, ({ path }) => ({
      contents: `${CORE_MODULES.map((module) => `import './${module}';`).join('')} export * from './${path}';`,
      resolveDir: ROOT,
    }));
  },
};
