import * as modules from 'node:module';
import { join } from 'node:path';
import { limitYoungGeneration } from '../system/heap.js';
import { loadWithCodeCache } from './code-cache.js';

// This becomes dist/cli.js. It is bundled on its own, since the caches must be set up before any other file loads.

/** Node.js has these from version 22.8 on. */
const compileCache = modules as { enableCompileCache?(): unknown; getCompileCacheDir?(): string | undefined };
compileCache.enableCompileCache?.();
/** One for each user and version of Node.js. There is none where the cache is turned off, or cannot be written. */
const folder = compileCache.getCompileCacheDir?.();

const core = join(__dirname, 'core.chunk.js');
const storeCode = folder === undefined ? undefined : loadWithCodeCache(core, folder);
// Any other command would store too little of the code.
const storeCodeOfCheck = process.argv[2] === 'check' ? storeCode : undefined;
if (storeCodeOfCheck) process.once('exit', storeCodeOfCheck);
// V8 refuses code that was stored under other flags.
limitYoungGeneration({ beforeFlagsChange: storeCodeOfCheck });

modules.createRequire(__filename)('./cli-main.js');
