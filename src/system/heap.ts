import { MiB } from '../text/units.js';

/** Both halves of it, as V8 counts. Earlier versions of Node.js stop here by themselves. */
const MAX_YOUNG_BYTES = 32 * MiB;
const LOOK_EVERY_MS = 100;

/**
 * Node.js 24 lets the space for new objects grow to 128 MB, and as much again for large strings. That is three times
 * what a large check keeps, and no faster. The size can be set only on the command line, but its growth can be stopped.
 * This changes the whole process, so the library does not call it.
 */
export function limitYoungGeneration({ beforeFlagsChange }: { beforeFlagsChange?(): void } = {}): void {
  // V8 complains on standard error of a flag that it does not know, and its flags change between versions.
  if (!process.version.startsWith('v24.')) return;
  const timer = setInterval(async () => {
    const { getHeapSpaceStatistics, setFlagsFromString } = await import('node:v8');
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (young && young.space_size < MAX_YOUNG_BYTES) return;
    beforeFlagsChange?.();
    setFlagsFromString('--semi-space-growth-factor=1');
    clearInterval(timer);
  }, LOOK_EVERY_MS).unref();
}
