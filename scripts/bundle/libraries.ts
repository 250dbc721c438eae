import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../tools.js';

const SOURCE = join(ROOT, 'src/util/libraries.ts');
const source = readFileSync(SOURCE, 'utf8');
const REQUIRE_CALL = /require\('([^']+)'\)/g;

function outputNameOf(library: string): string {
  return `${library.replace(/\/.*/, '')}.library`;
}

/** The libraries that src/util/libraries.ts loads on first use, by the name of the file that each is built into. */
export const LAZY_LIBRARIES: Record<string, string> = Object.fromEntries(
  Array.from(source.matchAll(REQUIRE_CALL), ([, library = '']) => [
    outputNameOf(library),
    createRequire(SOURCE).resolve(library),
  ]),
);

/** Points that module at those files. In the bundle, which is CommonJS, `require` is already there. */
export const lazyLibraries: Plugin = {
  name: 'lazy-libraries',
  setup(builder): void {
    const contents = source
      .replace(/^.*createRequire.*$/gm, '')
      .replace(REQUIRE_CALL, (_, library: string) => `require('./${outputNameOf(library)}.js')`);
    builder.onLoad({ filter: /libraries\.ts$/ }, ({ path }) =>
      path === SOURCE ? { contents, loader: 'ts' } : undefined,
    );
    builder.onResolve({ filter: /\.library\.js$/ }, ({ path }) => ({ path, external: true }));
  },
};
