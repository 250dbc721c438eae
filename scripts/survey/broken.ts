import { markdownTable } from '../tools.js';
import type { Registry } from './downloads.js';
import { downloadRelease } from './downloads.js';
import { checkAgainstPublished } from './releases.js';
import { check, gravestRules, rowsIn } from './results.js';

/** Checks the releases that users reported as broken, each with all of its files in one run. */
export async function printBrokenReleases(registry: Registry): Promise<void> {
  const rows: string[][] = [];
  for (const [spec = '', report = ''] of rowsIn(`broken-${registry}.txt`)) {
    const files = await downloadRelease(registry, spec, 'broken');
    rows.push([spec, report, files.length > 0 ? gravestRules(check(files)) : 'not available']);
  }
  console.log(`\n${markdownTable(['release', 'report', 'packgate'], rows)}`);
}

/** What the release before adds to the verdict on each of them. */
export async function printBrokenAgainstPublished(): Promise<void> {
  const rows: string[][] = [];
  for (const registry of ['npm', 'pypi', 'maven', 'cargo'] as const) {
    for (const [spec = ''] of rowsIn(`broken-${registry}.txt`)) {
      const files = await downloadRelease(registry, spec, 'broken');
      if (files.length === 0) continue;
      const compared = checkAgainstPublished(files);
      rows.push([spec, gravestRules(check(files)), compared.length > 0 ? gravestRules(compared) : 'no base']);
    }
  }
  console.log(`\n${markdownTable(['release', 'alone', 'against the release before'], rows)}`);
}
