import type { Entry } from '../../entry.js';

/** What it takes to decode and verify an entry's data. */
export interface Content {
  method: number;
  crc: number;
  storedSize: number;
  size: number;
}

/** An entry as the central directory describes it. */
export interface ZipRecord extends Content {
  entry: Entry;
  /** The name's bytes, one character each. */
  rawName: string;
  flags: number;
  offset: number;
}
