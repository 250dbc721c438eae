export type Growth = {
    bytes: number;
} | {
    percent: number;
};
/** An absent cap means no limit. */
export interface Caps {
    max_archive_bytes?: number;
    max_entries?: number;
    max_entry_bytes?: number;
    max_total_bytes?: number;
    max_path_bytes?: number;
    max_ratio?: number;
    max_json_depth?: number;
    max_manifest_bytes?: number;
    max_growth?: Growth;
}
export type CapName = keyof Caps;
/** Caps as users write them: `{ max_archive_bytes: '10MB', max_growth: '5%' }`. */
export type CapSettings = Partial<Record<CapName, number | string>>;
export declare const ARCHIVE_CAPS: Required<Omit<Caps, 'max_growth'>>;
/** Small files compress well without harm, so a default ratio counts only past this unpacked size. */
export declare const RATIO_FLOOR: number;
export declare function parseCap(name: string, value: unknown): Caps;
export declare function parseCaps(settings: CapSettings): Caps;
/** Reads `name=value` pairs, as `--cap` and the Action's `caps` input give them. */
export declare function capsFromPairs(pairs: readonly string[]): CapSettings;
export declare function formatCap(name: string, value: number | Growth): string;
