import type { Entry } from '../../entry.js';
import type { ReadContext } from '../../read-context.js';
import { archiveNulInName } from '../../rules/nul-in-name.js';
import type { Source } from '../../source.js';
import type { Sink } from '../../visitor.js';
import { decodeName } from '../tar/header.js';
import { readSmallContent, streamContent } from './content.js';
import { readDirectory } from './directory.js';
import { locateDirectory } from './end-record.js';
import { Helpers } from './helpers.js';
import { readUint64 } from './layout.js';
import { checkGap, checkLocalHeader, checkPrefix } from './local-header.js';
import { checkOpenable } from './openable.js';
import type { ZipRecord } from './record.js';

/** Asking the clock for every record would cost more than reading a small one. */
const RECORDS_PER_PAUSE = 64;
/** The block starts with its length, which its footer repeats before the magic text. */
const SIGNING_BLOCK = { lengthBytes: 8, footerBytes: 24, magic: 'APK Sig Block 42' };

/** Where the entries end: at the directory, or at the signing block that an Android package has before it. */
function findEntriesEnd(source: Source, directoryStart: number): number {
  const { lengthBytes, footerBytes, magic } = SIGNING_BLOCK;
  const footerStart = directoryStart - footerBytes;
  const footer = source.read(footerStart, footerBytes);
  if (footer.toString('latin1', lengthBytes) !== magic) return directoryStart;
  const start = directoryStart - readUint64(footer, 0) - lengthBytes;
  const isWhole = start < footerStart && source.read(start, lengthBytes).equals(footer.subarray(0, lengthBytes));
  return isWhole ? start : directoryStart;
}

/** A zip keeps a link's target as the entry's content. */
function linkSink(entry: Entry, context: ReadContext): Sink {
  const parts: Buffer[] = [];
  return {
    write: (chunk) => void parts.push(Buffer.from(chunk)),
    end(): void {
      entry.linkTarget = decodeName(Buffer.concat(parts)).text;
      context.countNameBytes(entry.size);
      if (entry.linkTarget.includes('\0'))
        context.log.report(archiveNulInName, 'The link target holds a NUL byte.', { entry: entry.path });
    },
  };
}

/** Reads the records of one zip, in the order in which they lie in the file. */
class RecordReader {
  /** The records that a helper thread took, with where their data starts. */
  private readonly delegated: { position: number; start: number }[] = [];

  constructor(
    private readonly source: Source,
    private readonly context: ReadContext,
    private readonly records: readonly ZipRecord[],
    private readonly helpers: Helpers | undefined,
  ) {}

  async readAll(entriesEnd: number): Promise<void> {
    const { source, context, records, helpers } = this;
    const { visitor, log, archive } = context;
    for (let position = 0; position < records.length; position++) {
      const record = records[position] as ZipRecord;
      if (visitor.wantedOnly && !visitor.wants(record.entry)) continue;
      const next = Math.min(records[position + 1]?.offset ?? entriesEnd, entriesEnd);
      const start = checkLocalHeader(source, record, next, log);
      if (start === undefined) continue;
      if (checkOpenable(record.entry, log)) {
        // The local header may have made the entry a link, whose target only this thread can take.
        if (record.entry.type === 'file' && helpers?.hasTaken(position)) this.delegated.push({ position, start });
        else {
          const unfinished = this.readContent(record, start);
          if (unfinished) await unfinished;
        }
      }
      // Android aligns the signing block with zeros.
      const mayHoldZeros = archive.envelope.signingBlock && next === entriesEnd;
      checkGap(source, record, { start: start + record.storedSize, end: next, mayHoldZeros }, archive);
      const pause = position % RECORDS_PER_PAUSE === 0 ? context.pause(start) : undefined;
      if (pause) await pause;
    }
    await this.collectDelegated();
  }

  private async collectDelegated(): Promise<void> {
    const { context, records, helpers, delegated } = this;
    if (delegated.length > 0) await helpers?.finished(context.visitor.signal);
    for (const { position, start } of delegated) {
      const record = records[position] as ZipRecord;
      // A helper only vouches for sound entries. This thread words every fault, so threads never change a report.
      if (helpers?.hasVerified(position)) context.countContent(record.size, record.size);
      else await this.readContent(record, start);
    }
  }

  /** Gives a promise only where there is something to wait for: most entries are read in one call. */
  private readContent(record: ZipRecord, start: number): Promise<void> | undefined {
    const { source, context } = this;
    const sink = record.entry.type === 'symlink' ? linkSink(record.entry, context) : context.sinkFor(record.entry);
    const content = readSmallContent(source, start, record);
    if (!content) return this.streamInto(sink, record, start);
    context.countContent(content.length, content.length);
    context.stopIfOverLimit();
    if (!sink) return undefined;
    sink.write(content);
    sink.end();
    return context.visitor.drain?.();
  }

  private async streamInto(sink: Sink | undefined, record: ZipRecord, start: number): Promise<void> {
    const { source, context } = this;
    let size = 0;
    const fault = await streamContent(source, start, record, (chunk, position) => {
      size += chunk.length;
      context.countContent(chunk.length, size);
      context.stopIfOverLimit();
      sink?.write(chunk);
      return context.pause(position);
    });
    if (fault) context.log.add({ ...fault, entry: record.entry.path });
    else sink?.end();
    await context.visitor.drain?.();
  }
}

export async function readZip(source: Source, context: ReadContext): Promise<void> {
  const { envelope } = context.archive;
  const place = locateDirectory(source, context.archive);
  const records = readDirectory(source, place, context).sort((a, b) => a.offset - b.offset);
  const entriesEnd = findEntriesEnd(source, place.start);
  envelope.signingBlock = entriesEnd < place.start;
  envelope.prefix = records[0]?.offset ?? entriesEnd;
  if (envelope.prefix > 0) checkPrefix(source, envelope.prefix, context.log);

  const helpers = await Helpers.start(source, records, context);
  try {
    await new RecordReader(source, context, records, helpers).readAll(entriesEnd);
  } finally {
    await helpers?.stop();
  }
}
