import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, run } from '../tools.js';
import { copyFromCargoCache } from './cargo-stacks.js';
import { downloadFromIndex } from './python-stacks.js';

const DOWNLOADS = {
  npm(spec: string, folder: string): void {
    run(folder, 'npm', 'pack', '--ignore-scripts', spec);
  },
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

export type Registry = keyof typeof DOWNLOADS;

/** The files of one release, fetched once. None if the registry no longer has it. */
export async function downloadRelease(registry: Registry, spec: string, set: string): Promise<string[]> {
  const folder = cacheFolder('survey', `${set}-${registry}`, spec.replace(/[^\w.-]+/g, '-'));
  try {
    if (readdirSync(folder).length === 0) await DOWNLOADS[registry](spec, folder);
  } catch {
    console.error(`${spec} cannot be downloaded.`);
  }
  return readdirSync(folder).map((name) => join(folder, name));
}
