import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../tools.js';
import { generatedPages } from './pages.js';

// npm run docs. Writes the rule reference and the table of limits.

const pages = await generatedPages();
rmSync(join(ROOT, 'docs/rules'), { recursive: true, force: true });
mkdirSync(join(ROOT, 'docs/rules'));
for (const [path, text] of Object.entries(pages)) writeFileSync(join(ROOT, path), text);
