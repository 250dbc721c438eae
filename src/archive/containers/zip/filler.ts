import { allZero, type Source } from '../../source.js';
import { LOCAL_HEADER } from './layout.js';

/**
 * Where the filler records from `start` on end. Android's packer fills free space with them: local headers without
 * a name or content, whose extra field of zeros spans the gap.
 */
export function skipFillers(source: Source, start: number, end: number): number {
  let at = start;
  while (at + LOCAL_HEADER.bytes <= end) {
    const header = source.read(at, LOCAL_HEADER.bytes);
    const next = at + LOCAL_HEADER.bytes + header.readUInt16LE(LOCAL_HEADER.extraLength);
    const isBlank =
      header.readUInt32LE() === LOCAL_HEADER.signature &&
      header.readUInt32LE(LOCAL_HEADER.flags) === 0 &&
      allZero(header.subarray(LOCAL_HEADER.crc, LOCAL_HEADER.extraLength));
    if (!isBlank || next > end || !source.isZero(at + LOCAL_HEADER.bytes, next)) break;
    at = next;
  }
  return at;
}
