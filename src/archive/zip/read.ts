import { formatSize, KiB } from '../../model/units.js';
import type { Entry } from '../entry.js';
import type { Pass } from '../pass.js';
import { flag } from '../rules.js';
import type { Source } from '../source.js';
import { decodeName } from '../tar/header.js';
import type { Sink } from '../visit.js';
import { canDecode, methodName, readSmallContent, streamContent } from './content.js';
import { readDirectory } from './directory.js';
import { type EndRecord, locateDirectory, readUint64 } from './end-record.js';
import { Helpers } from './helpers.js';
import { checkLocalHeader, checkRecordEnd } from './local.js';
import { FLAG, LOCAL_SIGNATURE, type ZipRecord } from './record.js';

const MAX_LINK_BYTES = 64 * KiB;
const RECORDS_PER_BREATH = 64;

/** Where the entries end: at the directory, or at the signing block that an Android package has before it. */
function findEntriesEnd(source: Source, directoryStart: number): number {
  const footer = source.read(directoryStart - 24, 24);
  if (footer.toString('latin1', 8) !== 'APK Sig Block 42') return directoryStart;
  const start = directoryStart - readUint64(footer, 0) - 8;
  return start < directoryStart - 24 && source.read(start, 8).equals(footer.subarray(0, 8)) ? start : directoryStart;
}

function linkSink(pass: Pass, entry: Entry): Sink {
  const parts: Buffer[] = [];
  return {
    write: (chunk) => void parts.push(Buffer.from(chunk)),
    end(): void {
      entry.linkTarget = decodeName(Buffer.concat(parts)).text;
      pass.holdText(entry.size);
      if (entry.linkTarget.includes('\0'))
        flag(pass.reading, 'archive/nul-in-name', 'The link target holds a NUL byte.', { entry: entry.path });
    },
  };
}

function isOpenable({ reading }: Pass, { entry, flags, method }: ZipRecord): boolean {
  if (entry.type === 'directory' && entry.size > 0) {
    flag(reading, 'zip/directory-with-content', `The directory has ${formatSize(entry.size)} of content.`, {
      entry: entry.path,
    });
  }
  if (flags & FLAG.encrypted)
    flag(reading, 'zip/encrypted', 'The entry is encrypted, so its content cannot be checked.', { entry: entry.path });
  else if (!canDecode(method))
    flag(
      reading,
      'zip/unsupported-method',
      `The entry is compressed with ${methodName(method)}, which packgate cannot open.`,
      { entry: entry.path },
    );
  else if (entry.type === 'symlink' && entry.size > MAX_LINK_BYTES) {
    flag(reading, 'archive/metadata-too-large', `The link target is longer than ${formatSize(MAX_LINK_BYTES)}.`, {
      entry: entry.path,
    });
  } else return true;
  return false;
}

async function readLargeContent(pass: Pass, record: ZipRecord, start: number, sink: Sink | undefined): Promise<void> {
  let size = 0;
  const problem = await streamContent(pass.source, start, record, (chunk, position) => {
    size += chunk.length;
    pass.count(chunk.length, size);
    pass.checkpoint();
    sink?.write(chunk);
    return pass.needsBreath ? pass.breathe(position) : undefined;
  });
  if (problem) pass.reading.faults.push({ ...problem, entry: record.entry.path });
  else sink?.end();
}

/** Gives a promise only for an entry that has to be streamed: most are read in one call. */
function readContent(pass: Pass, record: ZipRecord, start: number): Promise<void> | undefined {
  const sink = record.entry.type === 'symlink' ? linkSink(pass, record.entry) : pass.sinkFor(record.entry);
  const content = readSmallContent(pass.source, start, record);
  if (!content) return readLargeContent(pass, record, start, sink);
  pass.count(content.length, content.length);
  pass.checkpoint();
  sink?.write(content);
  sink?.end();
  return undefined;
}

async function readRecords(
  pass: Pass,
  records: readonly ZipRecord[],
  entriesEnd: number,
  helpers: Helpers | undefined,
): Promise<void> {
  const { visitor, reading } = pass;
  const delegated: [position: number, start: number][] = [];
  for (let position = 0; position < records.length; position++) {
    const record = records[position] as ZipRecord;
    if (visitor.wantedOnly && !visitor.wants(record.entry)) continue;
    const next = Math.min(records[position + 1]?.offset ?? entriesEnd, entriesEnd);
    const start = checkLocalHeader(pass, record, next);
    if (start === undefined) continue;
    if (isOpenable(pass, record)) {
      if (helpers?.hasTaken(position)) delegated.push([position, start]);
      else {
        const streaming = readContent(pass, record, start);
        if (streaming) await streaming;
      }
    }
    checkRecordEnd(pass, record, start + record.storedSize, next, reading.envelope.signingBlock && next === entriesEnd);
    if (position % RECORDS_PER_BREATH === 0 && pass.needsBreath) await pass.breathe(start);
  }
  if (delegated.length > 0) await helpers?.finished(visitor.signal);
  for (const [position, start] of delegated) {
    const record = records[position] as ZipRecord;
    // A helper only vouches for sound entries. This thread words every fault, so threads never change a report.
    if (helpers?.hasVerified(position)) pass.count(record.size, record.size);
    else await readContent(pass, record, start);
  }
}

export async function readZip(pass: Pass, end: EndRecord): Promise<void> {
  const { source, reading } = pass;
  const { envelope } = reading;
  envelope.container = 'zip';
  const place = locateDirectory(source, end, reading);
  const records = (await readDirectory(pass, place)).sort((a, b) => a.offset - b.offset);
  const entriesEnd = findEntriesEnd(source, place.start);
  envelope.signingBlock = entriesEnd < place.start;
  envelope.prefix = records[0]?.offset ?? entriesEnd;
  if (envelope.prefix > 0 && source.read(0, 4).readUInt32LE() === LOCAL_SIGNATURE) {
    flag(
      reading,
      'zip/hidden-data',
      'The file starts with an entry that the directory does not list, as when two zips are joined.',
    );
  }
  const helpers = await Helpers.start(pass, records);
  try {
    await readRecords(pass, records, entriesEnd, helpers);
  } finally {
    await helpers?.stop();
  }
}
