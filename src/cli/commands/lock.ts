import { join, resolve } from 'node:path';
import { loadPolicy } from '../../config/load.js';
import { LOCK_FILE } from '../../config/locate.js';
import { renderLock } from '../../config/lock.js';
import { configFolder } from '../../config/policy.js';
import { displayPath } from '../../system/paths.js';
import { writeWhole } from '../../system/write.js';
import type { Call } from '../call.js';
import { say } from '../io.js';

export async function runLock(call: Call): Promise<number> {
  const policy = await loadPolicy({ config: call.value('config') });
  const cwd = process.cwd();
  const path = policy.lock ?? displayPath(cwd, join(configFolder(cwd, policy), LOCK_FILE));
  writeWhole(resolve(path), renderLock(policy), path);
  say(
    `Wrote ${path} from ${policy.file ?? 'the default policy'}. Commit it: \`packgate check\` now refuses any other policy.`,
  );
  return 0;
}
