import { posix, resolve } from 'node:path';
import { findConfigIn, locatePolicy } from '../../config/locate.js';
import { FaultLog } from '../../faults/fault-log.js';
import { archiveExtensionOf } from '../../package/paths.js';
import { keepBuilt } from '../../run/discover/built.js';
import { findFiles, warnOfUnsearched } from '../../run/discover/find.js';
import { UsageError } from '../../system/errors.js';
import { displayPath } from '../../system/paths.js';
import { writeWhole } from '../../system/write.js';
import { toJson } from '../../text/escape.js';
import { plural } from '../../text/units.js';
import { compareBytes } from '../../util/strings.js';
import type { Call } from '../call.js';
import { complain, say } from '../io.js';

const OPTIONS = `# Limits for every artifact. \`packgate profiles\` shows the defaults.
# caps:
#   max_archive_bytes: 50MiB
#   max_growth: 10%

# A rule's severity: error, warning, note or off. \`packgate explain\` lists the rules.
# rules:
#   archive/case-collision: error

# Findings that are intended.
# ignore:
#   - rule: hygiene/private-key
#     entry: "**/test/*.pem"
#     reason: key of the test server
`;

/** One glob for each folder and extension, so that the config outlives the next version. */
function patternFor(path: string): string {
  const folder = posix.dirname(path).replace(/[*?[\]{}()!]/g, '?');
  return posix.join(folder, `*${archiveExtensionOf(path)}`);
}

export async function runInit(call: Call): Promise<number> {
  const cwd = process.cwd();
  const existing = findConfigIn(cwd);
  if (existing && (!call.has('force') || existing.endsWith('.json')))
    throw new UsageError(
      `${existing} already exists${call.has('force') ? '; remove it first' : '; --force replaces it'}`,
    );
  const outer = existing ? undefined : locatePolicy(cwd, undefined).config;
  if (outer) complain(`the new config takes the place of ${displayPath(cwd, outer)} in this folder`);

  const found = findFiles(cwd, ['.']);
  warnOfUnsearched(cwd, found, complain);
  const log = new FaultLog();
  keepBuilt(cwd, found, log);
  for (const { message } of log.faults) complain(String(message));
  const { files } = found;
  const patterns = [...new Set([...files].map((file) => patternFor(displayPath(cwd, file))))].sort(compareBytes);
  const artifacts =
    patterns.length > 0
      ? ['artifacts:', ...patterns.map((pattern) => `  - paths: ${toJson(pattern).trim()}`)]
      : ['# artifacts:', '#   - paths: "dist/*.tar.gz"'];
  const target = existing ?? 'packgate.yml';
  writeWhole(
    resolve(target),
    [
      'version: 1',
      '',
      '# What to check. Without this section, packgate searches the working folder.',
      ...artifacts,
      '',
      OPTIONS,
    ].join('\n'),
    target,
  );
  say(
    `Wrote ${target}${files.size > 0 ? ` for ${plural(files.size, 'archive')}` : '; no archive was found, so build first'}. Next: packgate check`,
  );
  return 0;
}
