import { basename } from 'node:path';
import { verdictOf } from '../../src/faults/taxonomy.js';
import { isNotable } from '../../src/report/notable.js';
import type { ArtifactReport } from '../../src/report/report.js';
import { groupBy } from '../../src/util/collections.js';
import { markdownTable } from '../tools.js';
import type { Registry } from './downloads.js';
import { downloadRelease } from './downloads.js';
import { check, rowsIn } from './results.js';

const SPEC_SEPARATOR: Record<Registry, string> = { npm: '@', pypi: '==', cargo: '@', maven: ':' };

/** Checks the files of one release against the release before, and keeps only the findings about changes. */
export function checkAgainstPublished(files: readonly string[]): ArtifactReport[] {
  return check(files, ['--base', 'published'])
    .filter(({ changes }) => changes?.base !== undefined)
    .map((artifact) => ({ ...artifact, findings: artifact.findings.filter(({ rule }) => rule.startsWith('change/')) }));
}

/** Compares consecutive releases that are taken to be sound, and prints each warning so that its cause can be looked up. */
export async function printConsecutiveReleases(list: string): Promise<void> {
  const pairs: (ArtifactReport & { registry: Registry })[] = [];
  for (const [word, name, ...versions] of rowsIn(list)) {
    const registry = word as Registry;
    for (const version of versions) {
      const files = await downloadRelease(registry, name + SPEC_SEPARATOR[registry] + version, 'releases');
      pairs.push(...checkAgainstPublished(files).map((pair) => ({ ...pair, registry })));
    }
  }
  for (const { path, findings } of pairs)
    for (const { severity, rule, entry = '', message } of findings)
      console.log(`${basename(path)} ${severity} ${rule} ${entry}: ${message}`);

  const rows = Array.from(
    groupBy(pairs, ({ registry }) => registry),
    ([registry, own]) => [
      registry,
      own.length,
      own.filter(({ findings }) => verdictOf(findings) === 'fail').length,
      own.filter(({ findings }) => verdictOf(findings) === 'warn').length,
      own.filter(isNotable).length,
    ],
  );
  console.log(
    `\n${markdownTable(['registry', 'pairs', 'with an error', 'with a warning', 'with a notable change'], rows)}`,
  );
}
