import type { Package, Probe } from '../package.js';
import { type Secret } from './secrets.js';
/** `content` reads every text file; `names` opens only files whose names suggest credentials. */
export type HygieneDepth = 'content' | 'names';
export declare const SECRET_PROBES: Record<HygieneDepth, Probe<Secret[]>>;
export declare function checkHygiene(pkg: Package, depth: HygieneDepth): void;
