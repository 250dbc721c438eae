import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { msg, quote } from '../../../text/message.js';
import { allZero } from '../../source.js';
import { hasValidChecksum, parseHeader } from './header.js';
import { BLOCK } from './layout.js';

export const tarEntryAfterEnd: RuleInfo = {
  id: 'tar/entry-after-end',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A valid header follows the end marker, as old Ant versions write.',
  why: 'Most readers stop at the marker, but some go on, and unpack files that the others never see.',
  example: 'A header for "b" follows the end marker.',
  fix: 'Pack once, and do not join archives with `cat`.',
};

export const tarTrailingData: RuleInfo = {
  id: 'tar/trailing-data',
  class: 'invalid_archive',
  level: 'error',
  summary: "Data follows the tar's last record.",
  why: 'A zip reader, or a tar reader that skips zeros, may find a second archive there.',
  example: 'Data follows the end marker, at byte 10240 of the tar.',
  fix: 'Write the file in one go, and append nothing to it.',
};

export const tarNoEndMarker: RuleInfo = {
  id: 'tar/no-end-marker',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'The tar stops between entries, without its closing zero blocks.',
  why: 'A tar that was cut between two entries looks just the same, so files may be missing.',
  example: 'The tar has no end marker, so entries may be missing from its end.',
  fix: 'Close the tar writer before the file or the compressor.',
};

const RECORD_BYTES = 10_240;
const ZIP_END_SIGNATURE = 'PK\x05\x06';
/** pixz puts a list of the files after the tar, within the xz stream. */
const PIXZ_INDEX_MAGIC = 'a64c322ed614aedb';

/** Checks what follows the first zero block. */
export class Trailer {
  private readonly slackEnd: number;
  private hasHeader = false;
  private hasData = false;
  private isInIndex = false;

  constructor(
    private readonly log: FaultLog,
    markerStart: number,
    private readonly codecId?: string,
  ) {
    // AIX leaves stale bytes in the rest of the last record.
    this.slackEnd = Math.ceil((markerStart + 2 * BLOCK) / RECORD_BYTES) * RECORD_BYTES;
  }

  /** `bytes` start at the block boundary `offset`. */
  check(bytes: Buffer, offset: number): void {
    if (allZero(bytes)) return;
    for (let at = 0; at < bytes.length && !(this.hasHeader && this.hasData); at += BLOCK) {
      const block = bytes.subarray(at, at + BLOCK);
      if (allZero(block)) continue;
      this.isInIndex ||= this.codecId === 'xz' && block.toString('hex', 0, 8) === PIXZ_INDEX_MAGIC;
      if (block.length === BLOCK && hasValidChecksum(block, 0)) this.meetHeader(block);
      else if (this.isInIndex) continue;
      else if (offset + at >= this.slackEnd || block.includes(ZIP_END_SIGNATURE)) this.meetData(offset + at);
    }
  }

  private meetHeader(block: Buffer): void {
    if (!this.hasHeader)
      this.log.report(
        tarEntryAfterEnd,
        msg`A header for ${quote(parseHeader(block, 0).name.text)} follows the end marker.`,
      );
    this.hasHeader = true;
  }

  private meetData(offset: number): void {
    if (!this.hasData) this.log.report(tarTrailingData, `Data follows the end marker, at byte ${offset} of the tar.`);
    this.hasData = true;
  }
}
