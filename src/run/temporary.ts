import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Source } from '../archive/source.js';
import { UsageError } from '../system/errors.js';

/** Set for a packer, so that a `check --pack` in one of the project's scripts does not pack again. */
export const PACKING_VARIABLE = 'PACKGATE_PACKING';

/** An artifact that exists only for this run. */
export interface TemporaryArtifact {
  file: string;
  /** Where the report and the config's patterns take it to be. */
  standsAt: string;
  isPacked?: boolean;
}

/** Profiles are recognised among the names that they can have, so standard input needs an ending that fits. */
function endingOf(head: Buffer): string {
  if (head.toString('hex', 0, 2) === '1f8b') return '.tgz';
  return head.toString('latin1', 0, 2) === 'PK' ? '.zip' : '';
}

export async function spoolStandardInput(
  cwd: string,
  scratch: string,
  name: string | undefined,
  signal: AbortSignal | undefined,
): Promise<TemporaryArtifact> {
  if (process.stdin.isTTY) throw new UsageError('"-" reads an archive from standard input, but that is a terminal');

  const file = join(scratch, 'stdin');
  await (await import('node:stream/promises')).pipeline(process.stdin, createWriteStream(file), { signal });
  const source = Source.open(file, false);
  try {
    return { file, standsAt: resolve(cwd, name ?? `stdin${endingOf(source.read(0, 2))}`) };
  } finally {
    source.close();
  }
}

/** Gives `use` a way to get a temporary folder, which goes when it is done. */
export async function withScratch<Result>(use: (scratch: () => string) => Promise<Result>): Promise<Result> {
  let folder: string | undefined;
  try {
    return await use(() => {
      folder ??= mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'packgate-'));
      return folder;
    });
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
