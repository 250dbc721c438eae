import { type Report } from '../model/report.js';
import type { Rule } from '../model/rule.js';
export interface SarifOptions {
    /** Keeps the uploads of different jobs apart. */
    category?: string;
}
export declare function renderSarif(report: Report, catalog: readonly Rule[], { category }?: SarifOptions): string;
