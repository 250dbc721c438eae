import { resolve } from 'node:path';
import { LOCK_FILE, loadPolicy } from '../../config/load.js';
import { renderLock } from '../../config/lock.js';
import { writeWhole } from '../../system/write.js';
import type { Call } from '../call.js';
import { say } from '../io.js';

export async function runLock(call: Call): Promise<number> {
  const policy = await loadPolicy({ config: call.value('config') });
  writeWhole(resolve(LOCK_FILE), renderLock(policy), LOCK_FILE);
  say(
    `Wrote ${LOCK_FILE} from ${policy.file ?? 'the default policy'}. Commit it: \`packgate check\` now refuses any other policy.`,
  );
  return 0;
}
