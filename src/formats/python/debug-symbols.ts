import type { Sink } from '../../archive/visitor.js';
import type { Fact } from '../../package/facts.js';

/** The name of the DWARF section, as ELF, MinGW and Mach-O files spell it. */
const SECTION_NAMES = ['.debug_info\0', '__debug_info\0'];
/** A name may lie across two chunks, so this much of each is searched again with the next. */
const OVERLAP = 16;

export const NATIVE_LIBRARY: RegExp = /\.(?:so(?:\.\d+)*|pyd|dylib|dll)$/;

export const DEBUG_SYMBOLS: Fact<true> = {
  onlyFor: 'python/debug-symbols',
  wants: ({ path }) => NATIVE_LIBRARY.test(path),
  open(_entry, done): Sink {
    let tail: Buffer = Buffer.alloc(0);
    return {
      write(chunk): void {
        const seam = Buffer.concat([tail, chunk.subarray(0, OVERLAP)]);
        if (SECTION_NAMES.some((name) => seam.includes(name) || chunk.includes(name))) done(true);
        tail = Buffer.from((chunk.length < OVERLAP ? seam : chunk).subarray(-OVERLAP));
      },
      end: () => undefined,
    };
  },
};
