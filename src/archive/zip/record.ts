import type { Entry } from '../entry.js';

export const LOCAL_SIGNATURE = 0x04034b50;
export const LOCAL_HEADER_BYTES = 30;
export const FLAG = { encrypted: 1, descriptor: 8, utf8: 0x800 } as const;
export const EXTRA = { zip64: 0x0001, timestamp: 0x5455, unicodePath: 0x7075, owner: 0x7875 } as const;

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
