import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn, ROOT } from '../tools.js';

/** The parts of the product whose tests are measured, by the paths of their source files. */
const AREAS: Record<string, RegExp> = {
  readers: /^src\/(archive|documents|package)\//,
  rules: /^src\/(rules\/|formats\/(?!.*(commands\/|pack\.ts|packing\.ts)))/,
  engine: /^src\/(engine|faults)\//,
  reports: /^src\/report\//,
};

export function areaOf(path: string): string | undefined {
  return Object.keys(AREAS).find((area) => AREAS[area]?.test(path));
}

export function sourceFiles(): string[] {
  return filesIn('src', '.ts').filter((path) => !path.endsWith('.test.ts') && areaOf(path) !== undefined);
}

/** A rule's declaration is prose. The generated reference pins all of it, so mutants there would flatter the score. */
const DECLARATION = /^\s*(id|class|level|kind|summary|why|example|fix):/;

/** A random sample of source lines, each as the range that Stryker takes. The same seed draws the same lines. */
export function sampleLines(count: number, seed: string): string[] {
  const lines: { range: string; lot: string }[] = [];
  for (const path of sourceFiles()) {
    const texts = readFileSync(join(ROOT, path), 'utf8').split('\n');
    for (const [index, text] of texts.entries()) {
      if (DECLARATION.test(text) || DECLARATION.test(texts[index - 1]?.match(/^\s*\w+:$/)?.[0] ?? '')) continue;
      const range = `${path}:${index + 1}-${index + 1}`;
      lines.push({ range, lot: createHash('sha256').update(`${seed} ${range}`).digest('hex') });
    }
  }
  return lines
    .sort((a, b) => a.lot.localeCompare(b.lot))
    .slice(0, count)
    .map(({ range }) => range);
}
