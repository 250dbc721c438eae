/** A file or directory on its way into an archive. */
export interface Item {
    /** With forward slashes, and none at the end. */
    path: string;
    type: 'file' | 'directory';
    size: number;
    mode: number;
    read(): Iterable<Buffer>;
}
export interface PackInput {
    /** The name of the folder that is packed. */
    name: string;
    items: Item[];
    /** The input was an archive, so it may already be laid out as a package. */
    isRepack: boolean;
}
export interface PackPlan {
    items: Item[];
    /** The time of every entry, where the format fixes it. */
    mtime?: number;
    /** The format's own tar writer, where it defines the bytes. */
    writeTar?(items: readonly Item[]): Iterable<Buffer>;
}
export type Packer = (input: PackInput) => Promise<PackPlan> | PackPlan;
export declare function inByteOrder(items: readonly Item[]): Item[];
export declare function hashItem(item: Item): string;
export declare function itemFromBytes(path: string, bytes: Buffer): Item;
