// Looks in the workspace for the files that a package lacks, to say why each is absent.

import type { Stats } from 'node:fs';
import { lstatSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tryDecodeText } from '../../documents/encoding.js';
import type { CheckedPackage } from '../../engine/check-package.js';
import type { PendingFinding } from '../../engine/findings.js';
import type { Origin, ProjectFolder } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { leavesRoot } from '../../package/paths.js';
import { quote } from '../../text/message.js';
import { MiB } from '../../text/units.js';
import { valueAt } from '../../util/fields.js';
import { tryParse } from './sources.js';

/** How many packed files are looked for, to tell that a folder is the one that the package was packed from. */
const SAMPLE_SIZE = 30;
const MAX_SETTINGS_BYTES = MiB;

const NOT_BUILT =
  'The workspace has no such file either, so the build did not run before packing, or did not write it. Build first, or correct the path.';
const NOT_EXCLUDED =
  'no setting seems to leave it out, so it was probably written after packing. Build first, and then pack.';

function statOf(folder: string, path: string): Stats | undefined {
  try {
    return leavesRoot(path) ? undefined : statSync(join(folder, path));
  } catch {
    return undefined;
  }
}

function projectAt(folder: string): ProjectFolder {
  return {
    readText(path): string | undefined {
      const stats = statOf(folder, path);
      // A link could lead to a file that is none of the project's.
      if (!stats?.isFile() || stats.size > MAX_SETTINGS_BYTES || lstatSync(join(folder, path)).isSymbolicLink())
        return undefined;
      return tryDecodeText(readFileSync(join(folder, path)));
    },
  };
}

async function declaresPackage(folder: string, { fileName, namePointer, name }: Origin): Promise<boolean> {
  const text = projectAt(folder).readText(fileName);
  const document = text === undefined ? undefined : await tryParse(fileName, text);
  return valueAt(document?.value, namePointer) === name;
}

/** False where the package was built in another job, or was packed from a folder that the build made. */
function holdsPackedFiles(folder: string, { tree, root }: Package): boolean {
  const { paths } = tree.under(root);
  const sample = paths.filter((_, index) => index % Math.ceil(paths.length / SAMPLE_SIZE) === 0);
  // A packer may add or rename the readme, the licence and the changelog.
  return sample.every(
    (path) => /^[^/]*(?:readme|licen[cs]e|changelog)[^/]*$|^node_modules\//i.test(path) || statOf(folder, path),
  );
}

async function adviseOn(folder: string, absent: readonly string[], origin: Origin): Promise<string | undefined> {
  const path = absent.find((candidate) => statOf(folder, candidate)?.isFile());
  if (path === undefined) return absent.some((candidate) => statOf(folder, candidate)) ? undefined : NOT_BUILT;
  const cause = await origin.explainOmission?.(projectAt(folder), path);
  return `${quote(path)} is in the workspace, ${cause === undefined ? 'and' : 'but'} ${cause ?? NOT_EXCLUDED}`;
}

/** Gives each finding about an absent file a fix that names the cause. `folders` are those that may be the project's. */
export async function explainOmissions(
  findings: readonly PendingFinding[],
  { pkg, description: { origin } }: CheckedPackage,
  folders: readonly string[],
): Promise<void> {
  if (!origin?.explainOmission) return;
  for (const folder of new Set(folders)) {
    if (!(await declaresPackage(folder, origin)) || !holdsPackedFiles(folder, pkg)) continue;
    for (const { fault, finding } of findings)
      if (fault.absent) finding.hint = (await adviseOn(folder, fault.absent, origin)) ?? finding.hint;
    return;
  }
}
