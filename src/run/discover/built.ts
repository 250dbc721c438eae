import { join } from 'node:path';
import type { FaultSink } from '../../faults/fault.js';
import { isSamplePath } from '../../package/samples.js';
import { reportNothingBuilt, reportTracked } from '../../rules/check/search.js';
import { git } from '../../system/git.js';
import { displayPath } from '../../system/paths.js';
import { findRepository } from '../../system/repository.js';
import { compareBytes } from '../../util/strings.js';
import type { Found } from './find.js';

/** Also `test-data`, `src/it`, `e2e` and their like: in a tracked path, these hold inputs and not releases. */
const TEST_FOLDER =
  /(?:^|\/)(?:(?:[^/]*[-_.])?(?:tests?|testing|e2e|fuzz|bench(?:marks?)?|corpus|demos?)(?:[-_.][^/]*)?|src\/(?:it|\w+Test))\//i;

function trackedFiles(cwd: string): Set<string> {
  const top = findRepository(cwd);
  const names = top && git(top, 'ls-files', '-z', '--recurse-submodules');
  return new Set(top && names ? names.split('\0').map((name) => join(top, name)) : []);
}

/**
 * Takes from a search what this build did not make: an archive that git tracks was there before. Where there are only
 * such archives, those outside test folders stay, since some repositories commit their releases.
 */
export function keepBuilt(cwd: string, { files, unsupported }: Found, log: FaultSink): void {
  if (files.size + unsupported.size === 0) return;
  const tracked = trackedFiles(cwd);
  for (const file of unsupported) if (tracked.has(file)) unsupported.delete(file);

  const committed = [...files].filter((file) => tracked.has(file)).sort(compareBytes);
  const isTestData = (path: string): boolean => isSamplePath(path) || TEST_FOLDER.test(path);
  const isNothingBuilt = committed.length === files.size;
  const aside = committed.filter((file) => !isNothingBuilt || isTestData(displayPath(cwd, file)));
  for (const file of aside) files.delete(file);

  if (aside.length > 0)
    reportTracked(
      aside.map((file) => displayPath(cwd, file)),
      log,
    );
  if (isNothingBuilt && files.size > 0) reportNothingBuilt(files.size, log);
}
