import type { PolicyOptions } from '../check/check.js';
import { type Input } from '../check/single.js';
import type { Difference } from '../model/difference.js';
/** Compares two archives entry by entry, and says why their bytes differ. */
export declare function diff(old: Input, current: Input, options?: PolicyOptions): Promise<Difference>;
