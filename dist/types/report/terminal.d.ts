export interface TerminalOptions {
    color?: boolean;
    /** Wrap prose at this many columns. */
    width?: number;
}
declare const CODES: {
    readonly bold: readonly [1, 22];
    readonly dim: readonly [2, 22];
    readonly red: readonly [31, 39];
    readonly green: readonly [32, 39];
    readonly yellow: readonly [33, 39];
    readonly blue: readonly [34, 39];
    readonly cyan: readonly [36, 39];
};
export type Style = keyof typeof CODES;
/** Every text passes through this, which makes it safe before it adds colour. */
export type Paint = (text: string, ...styles: Style[]) => string;
export declare function painter({ color }: TerminalOptions): Paint;
export declare function wrap(text: string, width?: number): string[];
/** Pads each column but the last; the columns in `alignRight` hold numbers. */
export declare function columns(rows: readonly (readonly string[])[], alignRight?: readonly number[]): string[];
export declare function joinLines(lines: readonly string[]): string;
export {};
