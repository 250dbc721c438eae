import { plural } from '../../../text/units.js';
import { CorruptArchiveError } from '../../errors.js';
import type { ReadContext } from '../../read-context.js';
import { CHUNK, type Source } from '../../source.js';
import type { CentralRecord } from './central-record.js';
import { MalformedRecordError, parseRecord, recordLength } from './central-record.js';
import { describeEntry } from './describe.js';
import type { DirectoryPlace } from './end-record.js';
import { badDirectory } from './end-record.js';
import { CENTRAL_HEADER, ZIP_FLAG } from './layout.js';
import { zipEncrypted } from './openable.js';
import type { ZipRecord } from './record.js';

/** Gives the records of a directory in turn, from one piece of the file at a time. */
class DirectoryCursor {
  private bytes: Buffer = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer);
  private at = 0;

  constructor(
    private readonly source: Source,
    public position: number,
    private readonly end: number,
  ) {}

  /** Whether the directory has that many more bytes. They are then at hand. */
  private has(length: number): boolean {
    if (this.at + length <= this.bytes.length) return true;
    this.bytes = this.source.read(this.position, Math.min(CHUNK, this.end - this.position));
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.at = 0;
    return length <= this.bytes.length;
  }

  /** Undefined where the directory ends. */
  next(): CentralRecord | undefined {
    if (!this.has(CENTRAL_HEADER.bytes)) return undefined;
    if (this.view.getUint32(this.at, true) !== CENTRAL_HEADER.signature)
      throw new MalformedRecordError('it has no valid signature');
    if (this.view.getUint16(this.at + CENTRAL_HEADER.flags, true) & ZIP_FLAG.strongEncryption)
      throw new CorruptArchiveError(zipEncrypted, 'An entry is encrypted with PKWARE strong encryption.');
    const length = recordLength(this.view, this.at);
    if (!this.has(length)) return undefined;
    const record = parseRecord(this.bytes, this.view, this.at);
    this.at += length;
    this.position += length;
    return record;
  }
}

export function readDirectory(source: Source, place: DirectoryPlace, context: ReadContext): ZipRecord[] {
  const cursor = new DirectoryCursor(source, place.start, place.end);
  const records: ZipRecord[] = [];
  const wrongCount = (held: string | number): CorruptArchiveError =>
    badDirectory(`The end record counts ${plural(place.count, 'entry', 'entries')}, but the directory holds ${held}.`);
  try {
    while (records.length < place.count) {
      const record = cursor.next();
      if (!record) throw wrongCount(records.length);
      const entry = describeEntry(records.length, record, context.log);
      const { rawName, method, size, storedSize, crc, flags, offset } = record;
      records.push({ entry, rawName, method, size, storedSize, crc, flags, offset: offset + place.shift });
      context.addEntry(entry, false);
    }
  } catch (problem) {
    if (!(problem instanceof MalformedRecordError)) throw problem;
    throw badDirectory(`Record ${records.length + 1} of the directory is malformed: ${problem.message}.`);
  }
  if (cursor.position !== place.end) throw wrongCount('more');
  return records;
}
