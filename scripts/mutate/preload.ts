// The product loads most modules on first use. Stryker would take their top-level code for part of the one test that
// happens to come first, and try its mutants against that test alone.
import { join } from 'node:path';
import { ROOT } from '../tools.js';
import { sourceFiles } from './sample.js';

for (const path of sourceFiles()) if (!path.endsWith('/worker.ts')) await import(join(ROOT, path));
