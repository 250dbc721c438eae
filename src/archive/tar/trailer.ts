import type { FaultLog } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { flag } from '../rules.js';
import { allZero } from '../source.js';
import { BLOCK, hasValidChecksum, parseHeader } from './header.js';

const RECORD_BYTES = 10_240;
const ZIP_END_SIGNATURE = 'PK\x05\x06';

/** Judges what follows the first zero block. */
export class Trailer {
  private readonly slackEnd: number;
  private hasHeader = false;
  private hasData = false;

  constructor(
    private readonly log: FaultLog,
    markerStart: number,
  ) {
    // AIX leaves stale bytes in the rest of the last record.
    this.slackEnd = Math.ceil((markerStart + 2 * BLOCK) / RECORD_BYTES) * RECORD_BYTES;
  }

  /** `bytes` start at the block boundary `offset`. */
  inspect(bytes: Buffer, offset: number): void {
    if (allZero(bytes)) return;
    for (let at = 0; at < bytes.length && !(this.hasHeader && this.hasData); at += BLOCK) {
      const block = bytes.subarray(at, at + BLOCK);
      if (allZero(block)) continue;
      if (block.length === BLOCK && hasValidChecksum(block, 0)) this.meetHeader(block);
      else if (offset + at >= this.slackEnd || block.includes(ZIP_END_SIGNATURE)) this.meetData(offset + at);
    }
  }

  private meetHeader(block: Buffer): void {
    if (!this.hasHeader)
      flag(
        this.log,
        'tar/entry-after-end',
        `A header for ${quote(parseHeader(block, 0).name.text)} follows the end marker.`,
      );
    this.hasHeader = true;
  }

  private meetData(offset: number): void {
    if (!this.hasData)
      flag(this.log, 'tar/trailing-data', `Data follows the end marker, at byte ${offset} of the tar.`);
    this.hasData = true;
  }
}
