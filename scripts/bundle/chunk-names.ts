import { basename } from 'node:path';
import type { Metafile } from 'esbuild';
import { CORE_MODULES } from './core-chunk.js';

function slugOf(path: string): string {
  const name = path.replace(/^\w[\w-]*:/, '').replace(/^src\/(?:formats\/)?|^.*node_modules\/@?/, '');
  return name.replace(/\.\w+$/, '').replace(/\W+/g, '-');
}

/**
 * From esbuild's name of each chunk to one that says what it holds. esbuild's end in a hash, so that every change to
 * the core would rename them all, and dist/ is committed.
 */
export function stableChunkNames({ outputs }: Metafile): Map<string, string> {
  const names = new Map<string, string>();
  for (const [path, { entryPoint, inputs }] of Object.entries(outputs)) {
    if (!/-[A-Z\d]{8}\.js$/.test(path)) continue;
    const [largest = 'helpers'] = Object.keys(inputs).sort(
      (a, b) => (inputs[b]?.bytesInOutput ?? 0) - (inputs[a]?.bytesInOutput ?? 0),
    );
    const shared = CORE_MODULES.every((module) => module in inputs) ? 'core' : `shared-${slugOf(largest)}`;
    names.set(basename(path), `${entryPoint ? slugOf(entryPoint) : shared}.chunk.js`);
  }
  if (new Set(names.values()).size < names.size) throw new Error('two chunks would get one name');
  return names;
}
