import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { hasKnownExtension } from '../../formats/index.js';
import { PackerError } from '../../system/errors.js';
import { displayPath } from '../../system/paths.js';
import type { TemporaryArtifact } from '../temporary.js';
import { packCommandsFor } from './commands.js';
import { namesIn } from './files.js';
import { runPacker } from './run-packer.js';

export interface PackingOptions {
  signal?: AbortSignal;
  /** Receives a line before each packer starts, since one can take minutes. */
  onPack?(message: string): void;
}

/** Packs each project of the working folder into `scratch`. A package counts as lying in its project's folder. */
export async function packProjects(
  cwd: string,
  scratch: string,
  { signal, onPack }: PackingOptions,
): Promise<TemporaryArtifact[]> {
  const artifacts: TemporaryArtifact[] = [];
  for (const [index, { folder, program, args, subfolder = '' }] of (await packCommandsFor(cwd, signal)).entries()) {
    const out = join(scratch, String(index));
    mkdirSync(out);
    onPack?.(`Packing ${displayPath(cwd, folder)} with ${program}`);
    await runPacker(folder, program, args(out), signal);

    const names = namesIn(join(out, subfolder)).filter(hasKnownExtension);
    if (names.length === 0) throw new PackerError(`${program} wrote no package for ${displayPath(cwd, folder)}`);
    for (const name of names)
      artifacts.push({ file: join(out, subfolder, name), standsAt: join(folder, name), isPacked: true });
  }
  return artifacts;
}
