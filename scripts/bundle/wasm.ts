import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** An import that ends in this names a library's WebAssembly file, and gives its bytes in base64. */
export const WASM_SUFFIX: RegExp = /\.wasm\?base64$/;

export function wasmPath(specifier: string): string {
  return createRequire(import.meta.url).resolve(specifier.replace(WASM_SUFFIX, '.wasm'));
}

export function wasmAsModule(path: string): string {
  return `export default '${readFileSync(path, 'base64')}';`;
}
