// A program of its own around @actions/cache, which has no deadline and prints its own warnings.

import { restoreCache, saveCache } from '@actions/cache';
import type { CacheAnswer, CacheRequest } from './protocol.js';
import { CACHED_FILE } from './protocol.js';

async function serve({ verb, key, prefix }: CacheRequest): Promise<CacheAnswer> {
  if (verb === 'restore') return { key: await restoreCache([CACHED_FILE], key, [prefix]) };
  return (await saveCache([CACHED_FILE], key)) === -1 ? {} : { key };
}

function answer(message: CacheAnswer): void {
  process.send?.(message, () => process.exit(0));
}

serve(JSON.parse(process.argv[2] ?? '')).then(answer, (problem: Error) => answer({ error: problem.message }));
