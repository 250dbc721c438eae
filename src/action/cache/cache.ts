import { fork } from 'node:child_process';
import { join } from 'node:path';
import { causeOf } from '../../system/errors.js';
import { excerpt } from '../../text/redact.js';
import { MiB } from '../../text/units.js';
import type { CacheAnswer, CacheRequest } from './protocol.js';

const DEFAULT_SECONDS = 10;
/** How the library says what went wrong, before it returns as for a miss. Why a key was refused is only in its debug line. */
const COMPLAINT =
  /^(?:::(?:warning|error)::|::debug::Failed to reserve cache: (?:Error: )?|(?=Failed to save|Cache (?:save|restore) skipped))(.+)$/m;

export function hasCacheService({ ACTIONS_CACHE_URL, ACTIONS_RESULTS_URL }: NodeJS.ProcessEnv): boolean {
  return Boolean(ACTIONS_CACHE_URL || ACTIONS_RESULTS_URL);
}

/** An address of the cache's storage is signed, and so a credential. */
function forTheLog(complaint: string): string {
  return excerpt(complaint.replace(/%0A.*/s, '').replace(/https?:\/\/\S+|\/\S*\?\S+/g, '(address)'), 200).replace(
    /\.$/,
    '',
  );
}

/** Saves or restores `CACHED_FILE` in `folder`. Never throws, and never takes longer than its deadline. */
export function askCache(request: CacheRequest, folder: string): Promise<CacheAnswer> {
  const seconds = Number(process.env.PACKGATE_CACHE_SECONDS) || DEFAULT_SECONDS;
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('INPUT_'));
  // The library unpacks an entry into the workspace before anything can look at it.
  const env = { ...Object.fromEntries(inherited), GITHUB_WORKSPACE: folder, RUNNER_TEMP: folder };
  return new Promise((resolve) => {
    const child = fork(join(__dirname, 'action-cache.js'), [JSON.stringify(request)], {
      cwd: folder,
      env,
      execArgv: [],
      silent: true,
    });
    let answer: CacheAnswer | undefined;
    let printed = '';
    const timer = setTimeout(() => {
      child.kill('SIGKILL');
      // tar may hold the pipes open.
      for (const stream of [child.stdout, child.stderr]) stream?.destroy();
      answer ??= { error: `it gave no answer in ${seconds} s` };
    }, 1000 * seconds);
    const finish = ({ key, error = COMPLAINT.exec(printed)?.[1] }: CacheAnswer): void => {
      clearTimeout(timer);
      resolve(key === undefined ? { error: error && forTheLog(error) } : { key });
    };
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding('utf8').on('data', (text: string) => {
        printed = (printed + text).slice(-MiB);
      });
    child.on('message', (message) => {
      answer ??= message as CacheAnswer;
    });
    child.on('error', (problem) => finish({ error: causeOf(problem) }));
    child.on('close', () => finish(answer ?? { error: 'its client ended without an answer' }));
  });
}
