import yauzl from 'yauzl';
import { plural } from '../../../text/units.js';
import { addFeature } from '../../entry.js';
import { CorruptArchiveError } from '../../errors.js';
import type { ReadContext } from '../../read-context.js';
import type { Source } from '../../source.js';
import { describeEntry } from './describe.js';
import { badDirectory, type DirectoryPlace } from './end-record.js';
import { ALL_ONES_32, CENTRAL_HEADER } from './layout.js';
import { zipEncrypted } from './openable.js';
import type { ZipRecord } from './record.js';

/** Answers at once, and only from within the directory, so that yauzl emits each record during `readEntry`. */
class DirectoryReader extends yauzl.RandomAccessReader {
  constructor(
    private readonly source: Source,
    private readonly end: number,
  ) {
    super();
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (problem: Error | null, count?: number) => void,
  ): void {
    const fits = position + length <= this.end;
    if (fits) this.source.copyTo(buffer, offset, position, length);
    done(null, fits ? length : 0);
  }
}

/** yauzl replaces the fields that are all ones, so this looks at the record itself: both sizes, and the offset. */
function defersToZip64(source: Source, start: number): boolean {
  const header = source.read(start, CENTRAL_HEADER.bytes);
  const fields = [CENTRAL_HEADER.storedSize, CENTRAL_HEADER.size, CENTRAL_HEADER.offset];
  return fields.some((at) => header.readUInt32LE(at) === ALL_ONES_32);
}

function explain(problem: Error, place: DirectoryPlace, index: number): CorruptArchiveError {
  if (problem.message.includes('encryption'))
    return new CorruptArchiveError(zipEncrypted, 'An entry is encrypted with PKWARE strong encryption.');
  if (problem.message.includes('EOF'))
    return badDirectory(
      `The end record counts ${plural(place.count, 'entry', 'entries')}, but the directory holds ${index}.`,
    );
  return badDirectory(`Record ${index + 1} of the directory is malformed: ${problem.message}.`);
}

/** yauzl parses the records; the end record, names and cross-checks are packgate's own. */
export async function readDirectory(source: Source, place: DirectoryPlace, context: ReadContext): Promise<ZipRecord[]> {
  const reader = new DirectoryReader(source, place.end);
  const zip = new yauzl.ZipFile(reader, place.start, source.size, place.count, '', false, true, false, false);
  const results: (yauzl.Entry | Error)[] = [];
  zip.on('entry', (record: yauzl.Entry) => results.push(record));
  zip.on('error', (problem: Error) => results.push(problem));

  const records: ZipRecord[] = [];
  while (records.length < place.count) {
    const start = Number(zip.readEntryCursor);
    zip.readEntry();
    // Only a record with an empty name arrives later.
    while (results.length === 0) await new Promise(setImmediate);
    const record = results.pop() as yauzl.Entry | Error;
    if (record instanceof Error) throw explain(record, place, records.length);
    const rawName = record.fileNameRaw.toString('latin1');
    const entry = describeEntry(records.length, rawName, record, context.log);
    if (record.extraFieldLength > 0 && defersToZip64(source, start)) addFeature(entry, 'zip64');
    const { method, size, storedSize } = entry;
    records.push({
      entry,
      rawName,
      method,
      size,
      storedSize,
      crc: record.crc32,
      flags: record.generalPurposeBitFlag,
      offset: record.relativeOffsetOfLocalHeader + place.shift,
    });
    context.addEntry(entry, false);
  }
  if (Number(zip.readEntryCursor) !== place.end) {
    throw badDirectory(
      `The end record counts ${plural(place.count, 'entry', 'entries')}, but the directory holds more.`,
    );
  }
  return records;
}
