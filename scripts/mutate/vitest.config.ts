import { defineConfig } from 'vitest/config';
import project from '../../vitest.config.js';

// A mutant lives in the source, so the tests that only start the bundle in dist/ cannot see it.
export default defineConfig({
  ...project,
  test: {
    ...project.test,
    setupFiles: ['scripts/mutate/preload.ts'],
    include: [
      'src/**/*.test.ts',
      'test/{config,diff,extract,outputs,readers,reports,review,search,settings,messages,stored}.test.ts',
    ],
  },
});
