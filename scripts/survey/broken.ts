import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, markdownTable, run } from '../tools.js';
import { copyFromCargoCache } from './cargo-stacks.js';
import { downloadFromIndex } from './python-stacks.js';
import { check, gravestRules, rowsIn } from './results.js';

const DOWNLOADS = {
  async pypi(spec: string, folder: string): Promise<void> {
    const [project = '', version] = spec.split('==');
    for (const ending of ['.tar.gz', '-py3-none-any.whl', '-py2.py3-none-any.whl'])
      await downloadFromIndex(project, `-${version}${ending}`, folder);
  },
  maven(spec: string, folder: string): void {
    run(folder, 'mvn', '--batch-mode', '--quiet', 'dependency:copy', `-Dartifact=${spec}`, '-DoutputDirectory=.');
  },
  cargo(spec: string, folder: string): void {
    run(folder, 'cargo', 'info', spec);
    copyFromCargoCache(`${spec.replace('@', '-')}.crate`, folder);
  },
};

/** Checks the releases that users reported as broken, each with all of its files in one run. */
export async function printBrokenReleases(registry: keyof typeof DOWNLOADS): Promise<void> {
  const rows: string[][] = [];
  for (const [spec = '', report = ''] of rowsIn(`broken-${registry}.txt`)) {
    const folder = cacheFolder('survey', `broken-${registry}`, spec.replace(/[^\w.-]+/g, '-'));
    try {
      if (readdirSync(folder).length === 0) await DOWNLOADS[registry](spec, folder);
    } catch {
      console.error(`${spec} cannot be downloaded.`);
    }
    const files = readdirSync(folder).map((name) => join(folder, name));
    rows.push([spec, report, files.length > 0 ? gravestRules(check(files)) : 'not available']);
  }
  console.log(`\n${markdownTable(['release', 'report', 'packgate'], rows)}`);
}
