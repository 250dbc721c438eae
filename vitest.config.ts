import { defineConfig } from 'vitest/config';
import { compileValidator, VALIDATOR_SUFFIX } from './scripts/bundle/validators.js';

import { WASM_SUFFIX, wasmAsModule, wasmPath } from './scripts/bundle/wasm.js';

export default defineConfig({
  plugins: [
    {
      name: 'compile-schemas',
      enforce: 'pre',
      resolveId(id, importer) {
        return VALIDATOR_SUFFIX.test(id)
          ? this.resolve(id.replace(VALIDATOR_SUFFIX, ''), importer).then((found) => `${found?.id}.validator.js`)
          : undefined;
      },
      load: (id) =>
        id.endsWith('.json.validator.js') ? compileValidator(id.replace(/\.validator\.js$/, '')) : undefined,
    },
    {
      name: 'inline-wasm',
      enforce: 'pre',
      // A leading NUL keeps the other plugins away from a module.
      resolveId: (id) => (WASM_SUFFIX.test(id) ? `\0${id}` : undefined),
      load: (id) => (WASM_SUFFIX.test(id) ? wasmAsModule(wasmPath(id.slice(1))) : undefined),
    },
  ],
  test: {
    include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 120_000,
    // There is a test file for every few rules, and loading the product anew for each would take minutes.
    isolate: false,
    resolveSnapshotPath: (path, extension) => path.replace(/\.ts$/, extension),
  },
});
