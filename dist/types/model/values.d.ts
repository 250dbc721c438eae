export type Fields = Record<string, unknown>;
export declare function isObject(value: unknown): value is Fields;
export declare function fieldsOf(value: unknown): Fields;
export declare function listOf(value: unknown): unknown[];
export declare function textOf(value: unknown): string;
/** A string, number or boolean as text. `String` would throw on an object that has a `toString` key. */
export declare function scalarText(value: unknown): string;
export declare function textsOf(value: unknown): string[];
export declare function valueAt(root: unknown, pointer: readonly (string | number)[]): unknown;
export declare function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]>;
export declare function sumOf<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number;
/** The positions of the items whose key an earlier item already has. */
export declare function repeatsIn<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): number[];
