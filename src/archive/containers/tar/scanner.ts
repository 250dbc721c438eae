import { msg, quote } from '../../../text/message.js';
import { formatSizePair } from '../../../text/units.js';
import { addFeature, type Entry } from '../../entry.js';
import { CorruptArchiveError } from '../../errors.js';
import type { ReadContext } from '../../read-context.js';
import { diagnose } from '../../rules/not-an-archive.js';
import { archiveTruncated } from '../../rules/truncated.js';
import { allZero } from '../../source.js';
import type { Sink } from '../../visitor.js';
import { assignType, entryOfHeader, isPlainLabel, requireNoContent, TYPE_FLAG, tarGnuOnly } from './entry-type.js';
import { Extensions, isExtension, isGnuLongName } from './extensions.js';
import { checksumKind, hasMagic, parseHeader, readNumber, tarBadHeader } from './header.js';
import { BLOCK, padded, SPARSE_IN_EXTENSION, SPARSE_IN_HEADER, type SparseLayout, TAR_FIELD } from './layout.js';
import { MAX_METADATA_BYTES, malformed, metadataTooLarge } from './pax.js';
import type { HeaderBlock } from './skipped-header.js';
import { checkSkippedHeader } from './skipped-header.js';
import { BodyMap, fillHoles, readGnuRegions, type SparseMap, validateMap } from './sparse.js';
import { Trailer, tarNoEndMarker } from './trailer.js';

type BlockReader = (block: Buffer, at: number) => void;

/** Turns a tar stream, in chunks of any size, into entries. Synchronous: this is the hot path. */
export class TarScanner {
  private readonly extensions: Extensions;
  private readonly partial = Buffer.alloc(BLOCK);
  private partialLength = 0;
  private offset = 0;
  /** Takes the blocks of a sparse map, in place of headers. */
  private readMapBlock: BlockReader | undefined;
  private trailer: Trailer | undefined;

  private file: Entry | undefined;
  private sink: Sink | undefined;
  private bodyLeft = 0;
  private paddingLeft = 0;

  constructor(
    private readonly context: ReadContext,
    private readonly codecId?: string,
  ) {
    this.extensions = new Extensions(context.log);
  }

  write(chunk: Buffer): void {
    this.context.archive.streamBytes += chunk.length;
    for (let at = 0; at < chunk.length; ) {
      const used = this.step(chunk, at, chunk.length - at);
      at += used;
      this.offset += used;
    }
  }

  private step(chunk: Buffer, at: number, available: number): number {
    if (this.bodyLeft > 0) return this.readBody(chunk, at, Math.min(available, this.bodyLeft));
    if (this.paddingLeft > 0) {
      const skipped = Math.min(available, this.paddingLeft);
      this.paddingLeft -= skipped;
      return skipped;
    }
    if (this.partialLength === 0 && available >= BLOCK) {
      const length = this.trailer ? available - (available % BLOCK) : BLOCK;
      this.readBlocks(chunk, at, length);
      return length;
    }
    const copied = chunk.copy(this.partial, this.partialLength, at);
    this.partialLength = (this.partialLength + copied) % BLOCK;
    if (this.partialLength === 0) this.readBlocks(this.partial, 0, BLOCK);
    return copied;
  }

  private get blockStart(): number {
    return this.offset - (this.offset % BLOCK);
  }

  private readBlocks(bytes: Buffer, at: number, length: number): void {
    if (this.trailer) this.trailer.check(bytes.subarray(at, at + length), this.blockStart);
    else if (this.readMapBlock) this.readMapBlock(bytes, at);
    else this.readHeader(bytes, at);
  }

  private readBody(chunk: Buffer, at: number, length: number): number {
    this.bodyLeft -= length;
    if (this.file) this.context.countContent(length, this.file.size - this.bodyLeft);
    this.sink?.write(chunk.subarray(at, at + length));
    if (this.bodyLeft === 0) this.sink?.end();
    return length;
  }

  private expectBody(size: number, sink: Sink | undefined, file?: Entry): void {
    this.file = file;
    this.sink = sink;
    this.bodyLeft = size;
    this.paddingLeft = padded(size) - size;
    if (size === 0) sink?.end();
  }

  private readHeader(block: Buffer, at: number): void {
    const checksum = checksumKind(block, at);
    if (!checksum) {
      const bytes = block.subarray(at, at + BLOCK);
      if (allZero(bytes)) {
        this.trailer = new Trailer(this.context.log, this.blockStart, this.codecId);
        return;
      }
      if (this.blockStart === 0 && !hasMagic(block, at)) throw diagnose(bytes, { codecId: this.codecId });
      throw this.badHeader('has a wrong checksum');
    }
    const header = parseHeader(block, at);
    if (!Number.isSafeInteger(header.size) || header.size < 0) throw this.badHeader('has no valid size');
    const found = { header, block, at, offset: this.blockStart, hasSignedChecksum: checksum === 'signed' };
    if (isExtension(header.type)) this.readExtension(found);
    else if (found.offset === 0 && isPlainLabel(header))
      this.context.log.report(
        tarGnuOnly,
        msg`The tar has the volume label ${quote(header.name.text)}, which only tar programs pass over.`,
      );
    else this.readEntry(found);
  }

  private badHeader(what: string): CorruptArchiveError {
    const last = this.context.archive.entries.at(-1);
    return new CorruptArchiveError(
      tarBadHeader,
      msg`The header at byte ${this.blockStart}${last ? msg`, after ${quote(last.path)},` : ''} ${what}.`,
    );
  }

  private readExtension(found: HeaderBlock): void {
    const { type, size } = found.header;
    checkSkippedHeader(found, undefined, this.context.log);
    if (size > MAX_METADATA_BYTES) throw metadataTooLarge(isGnuLongName(type) ? 'A long name' : 'A pax header');
    const body = Buffer.allocUnsafe(size);
    let length = 0;
    const write = (chunk: Buffer): void => {
      length += chunk.copy(body, length);
    };
    this.expectBody(size, { write, end: () => this.extensions.add(type, body) });
  }

  private readEntry(found: HeaderBlock): void {
    const { header, block, at } = found;
    const entry = entryOfHeader(this.context.archive.entries.length, header);
    const sparse = this.extensions.applyTo(entry, header);
    assignType(entry, header.type, this.context.log);
    checkSkippedHeader(found, entry, this.context.log);
    if (header.type === TYPE_FLAG.gnuDirectoryList) this.skipDirectoryList(entry);
    else if (entry.type !== 'file') {
      this.context.addEntry(entry);
      requireNoContent(entry);
    } else if (header.type === TYPE_FLAG.gnuSparse) this.readGnuMap(entry, block, at);
    else if (sparse?.map) this.startSparse(entry, sparse.map, sparse.realSize);
    else if (sparse) this.readBodyMap(entry, sparse.realSize);
    else {
      this.context.addEntry(entry);
      this.expectBody(entry.size, this.context.sinkFor(entry), entry);
    }
  }

  /** An incremental backup stores the names in a directory as its content. */
  private skipDirectoryList(entry: Entry): void {
    const message = 'The directory is stored with a list of its names, which only tar programs pass over.';
    this.context.log.report(tarGnuOnly, message, { entry: entry.path, sharesCause: true });
    this.expectBody(entry.size, undefined);
    entry.size = 0;
    this.context.addEntry(entry);
  }

  private readMapBlocks(read: BlockReader): void {
    let blocks = 0;
    this.readMapBlock = (block, at) => {
      blocks++;
      if (blocks * BLOCK > MAX_METADATA_BYTES) throw metadataTooLarge('A sparse map');
      read(block, at);
    };
  }

  private readGnuMap(entry: Entry, header: Buffer, headerAt: number): void {
    const map: SparseMap = [];
    const realSize = readNumber(header, headerAt, TAR_FIELD.gnuRealSize);
    const readRegions = (block: Buffer, at: number, layout: SparseLayout): void => {
      const isExtended = readGnuRegions(block, at, layout, map);
      if (!isExtended) this.startSparse(entry, map, realSize);
    };
    this.readMapBlocks((block, at) => readRegions(block, at, SPARSE_IN_EXTENSION));
    readRegions(header, headerAt, SPARSE_IN_HEADER);
  }

  private readBodyMap(entry: Entry, realSize: number): void {
    const body = new BodyMap();
    this.readMapBlocks((block, at) => {
      entry.storedSize -= BLOCK;
      if (entry.storedSize < 0) throw malformed(msg`The sparse map of ${quote(entry.path)} runs past its entry.`);
      if (body.add(block.subarray(at, at + BLOCK))) this.startSparse(entry, body.map, realSize);
    });
  }

  private startSparse(entry: Entry, map: SparseMap, realSize: number): void {
    this.readMapBlock = undefined;
    validateMap(map, entry.storedSize, realSize);
    entry.size = realSize;
    addFeature(entry, 'sparse');
    // The holes count at once, so that a cap stops the read before any is filled.
    this.context.countContent(realSize - entry.storedSize, realSize - entry.storedSize);
    this.context.addEntry(entry);
    const sink = this.context.sinkFor(entry);
    this.expectBody(entry.storedSize, sink && fillHoles(sink, map, realSize), entry);
  }

  end(): void {
    const rest = this.partial.subarray(0, this.partialLength);
    if (this.offset < BLOCK) throw diagnose(rest, { codecId: this.codecId });
    if (this.file && this.bodyLeft > 0) {
      const [present, declared] = formatSizePair(this.file.storedSize - this.bodyLeft, this.file.storedSize);
      throw new CorruptArchiveError(
        archiveTruncated,
        `The tar is cut short after ${present} of this entry's ${declared}.`,
        {
          entry: this.file.path,
        },
      );
    }
    const isBetweenEntries = this.bodyLeft + this.paddingLeft + rest.length === 0 && !this.readMapBlock;
    if (!this.trailer && !isBetweenEntries) {
      throw new CorruptArchiveError(
        archiveTruncated,
        `The tar is cut short at byte ${this.offset}, inside a header or its padding.`,
      );
    }
    if (this.extensions.isPending) throw malformed('The tar ends with an extended header that has no entry.');
    if (this.trailer) this.trailer.check(rest, this.blockStart);
    else this.context.log.report(tarNoEndMarker, 'The tar has no end marker, so entries may be missing from its end.');
  }
}
