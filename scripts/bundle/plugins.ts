import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../tools.js';
import { compileValidator, VALIDATOR_SUFFIX } from './validators.js';
import { WASM_SUFFIX, wasmAsModule, wasmPath } from './wasm.js';

export const inlineData: Plugin = {
  name: 'inline-data',
  setup(builder): void {
    builder.onResolve({ filter: VALIDATOR_SUFFIX }, ({ path, resolveDir }) => ({
      // From the root, so that the bundle holds no path of the machine that built it.
      path: relative(ROOT, join(resolveDir, path.replace(VALIDATOR_SUFFIX, ''))).replaceAll('\\', '/'),
      namespace: 'validator',
    }));
    builder.onLoad({ filter: /./, namespace: 'validator' }, ({ path }) => ({
      contents: compileValidator(join(ROOT, path)),
      resolveDir: ROOT,
    }));
    builder.onResolve({ filter: WASM_SUFFIX }, ({ path }) => ({ path: wasmPath(path) }));
    builder.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({ contents: wasmAsModule(path) }));

    // Of the project's own manifest, only these two fields belong in the bundle.
    const manifest = join(ROOT, 'package.json');
    const { version, homepage } = JSON.parse(readFileSync(manifest, 'utf8'));
    const contents = JSON.stringify({ version, homepage });
    builder.onLoad({ filter: /package\.json$/ }, ({ path }) =>
      path === manifest ? { contents, loader: 'json' } : undefined,
    );
  },
};
