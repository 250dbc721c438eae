import type { Difference } from '../model/difference.js';
import { type TerminalOptions } from './terminal.js';
export declare const DIFF_FORMATS: readonly ["text", "json", "markdown"];
export declare function renderDiff(difference: Difference, format: (typeof DIFF_FORMATS)[number], options?: TerminalOptions): string;
