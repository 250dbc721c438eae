import type { Entry } from '../archive/entry.js';
import type { Examination } from '../check/examine.js';
/** One thing to create. A hard link has become a second placement of the entry that it names. */
export interface Placement {
    /** From the target folder, with forward slashes. */
    path: string;
    entry: Entry;
    mode: number;
    /** The format fixes the mode, so the umask has no say, and the time is not kept. */
    isFixed: boolean;
}
/** Where each entry goes. Of two with one path, the later wins. */
export declare function planExtraction({ profile: { layout }, pkg }: Examination): Placement[];
