export declare const CHUNK: number;
/** Random access to an artifact's bytes, through a window of one chunk. */
export declare class Source {
    readonly size: number;
    readonly fd?: number | undefined;
    private window;
    private windowStart;
    private readonly used;
    private hash;
    private hashedBytes;
    private hex;
    private constructor();
    static open(path: string, needsDigest?: boolean): Source;
    static of(bytes: Uint8Array): Source;
    /** A view, for another thread, of a file that its owner hashes and closes. */
    static borrow(fd: number, size: number): Source;
    private hashing;
    /** Exactly `length` bytes, or fewer at the end of the file. They stay valid while the window moves twice more. */
    read(position: number, length: number): Buffer;
    /** Copies a few bytes that the file is known to have. Cheaper than `read`, which makes a view. */
    copyTo(target: Buffer, offset: number, position: number, length: number): void;
    /** Brings a range into the window, and gives its place there. */
    private seek;
    private nextWindow;
    /** The next bytes before `end`: at least one, and no new read while the window has any. */
    readSome(position: number, end: number): Buffer;
    chunks(start: number, end: number): Generator<Buffer>;
    isZero(start: number, end: number): boolean;
    private load;
    private absorb;
    sha256(): string;
    close(): void;
}
export declare const ZEROS: Buffer;
export declare function allZero(bytes: Buffer): boolean;
