import { quote } from '../../model/text.js';
import { formatSizePair } from '../../model/units.js';
import { diagnose } from '../diagnose.js';
import { type Entry, type EntryType, Trait } from '../entry.js';
import type { Pass } from '../pass.js';
import { fault, flag } from '../rules.js';
import { allZero } from '../source.js';
import { Broken, type Sink } from '../visit.js';
import { Extensions, isExtension } from './extensions.js';
import { BLOCK, type Header, hasMagic, hasValidChecksum, padded, parseHeader, readNumber } from './header.js';
import { MAX_METADATA_BYTES, malformed, metadataTooLarge } from './pax.js';
import { BodyMap, fillHoles, readGnuPairs, type SparseMap, validateMap } from './sparse.js';
import { Trailer } from './trailer.js';

const TYPES: Record<string, EntryType> = {
  0: 'file',
  1: 'hardlink',
  2: 'symlink',
  3: 'device',
  4: 'device',
  5: 'directory',
  6: 'fifo',
  7: 'file',
  S: 'file',
};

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
    private readonly pass: Pass,
    private readonly compression?: string,
  ) {
    this.extensions = new Extensions(pass.reading);
  }

  write(chunk: Buffer): void {
    this.pass.reading.streamBytes += chunk.length;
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
    if (this.trailer) this.trailer.inspect(bytes.subarray(at, at + length), this.blockStart);
    else if (this.readMapBlock) this.readMapBlock(bytes, at);
    else this.readHeader(bytes, at);
  }

  private readBody(chunk: Buffer, at: number, length: number): number {
    this.bodyLeft -= length;
    if (this.file) this.pass.count(length, this.file.size - this.bodyLeft);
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
    if (!hasValidChecksum(block, at)) {
      const bytes = block.subarray(at, at + BLOCK);
      if (allZero(bytes)) {
        this.trailer = new Trailer(this.pass.reading, this.blockStart);
        return;
      }
      if (this.blockStart === 0 && !hasMagic(block, at)) throw new Broken(diagnose(bytes, this.compression));
      throw this.badHeader('has a wrong checksum');
    }
    const header = parseHeader(block, at);
    if (!(Number.isSafeInteger(header.size) && header.size >= 0)) throw this.badHeader('has no valid size');
    if (isExtension(header.type)) this.readExtension(header);
    else this.readEntry(header, block, at);
  }

  private badHeader(what: string): Broken {
    const last = this.pass.reading.entries.at(-1);
    return new Broken(
      fault(
        'tar/bad-header',
        `The header at byte ${this.blockStart}${last ? `, after ${quote(last.path)},` : ''} ${what}.`,
      ),
    );
  }

  private readExtension({ type, size }: Header): void {
    if (size > MAX_METADATA_BYTES)
      throw metadataTooLarge(type === 'L' || type === 'K' ? 'A long name' : 'A pax header');
    const body = Buffer.allocUnsafe(size);
    let length = 0;
    const write = (chunk: Buffer): void => {
      length += chunk.copy(body, length);
    };
    this.expectBody(size, { write, end: () => this.extensions.add(type, body) });
  }

  private readEntry(header: Header, block: Buffer, at: number): void {
    const { reading } = this.pass;
    const { name, size, mode, mtime, uid, gid, uname, gname, linkTarget } = header;
    const type = TYPES[header.type];
    const traits = name.isUtf8 ? 0 : Trait.notUtf8;
    const entry: Entry = {
      index: reading.entries.length,
      path: name.text,
      type: type ?? 'file',
      size,
      mode: mode & 0o7777,
      mtime,
      uid,
      gid,
      uname,
      gname,
      linkTarget,
      traits,
      method: 0,
      storedSize: size,
    };
    const sparse = this.extensions.applyTo(entry, header);
    if (mode !== entry.mode) entry.modeField = mode;
    if (header.type === '7') entry.traits |= Trait.contiguous;
    if (type === 'file' && entry.path.endsWith('/')) {
      entry.type = 'directory';
      entry.traits |= Trait.typedAsFile;
    }
    if (!type)
      flag(reading, 'tar/unknown-type', `The entry has the tar type ${quote(header.type)}.`, { entry: entry.path });

    if (entry.type !== 'file') {
      this.pass.add(entry);
      if (entry.size === 0) return;
      throw new Broken(
        fault('tar/size-on-non-file', `The ${entry.type} entry declares ${entry.size} bytes of content.`, {
          entry: entry.path,
        }),
      );
    }
    if (header.type === 'S') this.readGnuMap(entry, block, at);
    else if (sparse?.map) this.startSparse(entry, sparse.map, sparse.realSize);
    else if (sparse) this.readBodyMap(entry, sparse.realSize);
    else {
      this.pass.add(entry);
      this.expectBody(entry.size, this.pass.sinkFor(entry), entry);
    }
  }

  private readMapBlocks(read: BlockReader): void {
    let blocks = 0;
    this.readMapBlock = (block, at) => {
      if (++blocks * BLOCK > MAX_METADATA_BYTES) throw metadataTooLarge('A sparse map');
      read(block, at);
    };
  }

  private readGnuMap(entry: Entry, header: Buffer, headerAt: number): void {
    const map: SparseMap = [];
    const realSize = readNumber(header, headerAt + 483, 12);
    readGnuPairs(header, headerAt + 386, 4, map);
    this.readMapBlocks((block, at) => {
      readGnuPairs(block, at, 21, map);
      if (!block[at + 504]) this.startSparse(entry, map, realSize);
    });
    if (!header[headerAt + 482]) this.startSparse(entry, map, realSize);
  }

  private readBodyMap(entry: Entry, realSize: number): void {
    const body = new BodyMap();
    this.readMapBlocks((block, at) => {
      entry.storedSize -= BLOCK;
      if (entry.storedSize < 0) throw malformed(`The sparse map of ${quote(entry.path)} runs past its entry.`);
      if (body.add(block.subarray(at, at + BLOCK))) this.startSparse(entry, body.map, realSize);
    });
  }

  private startSparse(entry: Entry, map: SparseMap, realSize: number): void {
    this.readMapBlock = undefined;
    validateMap(map, entry.storedSize, realSize);
    entry.size = realSize;
    entry.traits |= Trait.sparse;
    // The holes count at once, so that a cap stops the read before any is filled.
    this.pass.count(realSize - entry.storedSize, realSize - entry.storedSize);
    this.pass.add(entry);
    const sink = this.pass.sinkFor(entry);
    this.expectBody(entry.storedSize, sink && fillHoles(sink, map, realSize), entry);
  }

  end(): void {
    const { reading } = this.pass;
    const rest = this.partial.subarray(0, this.partialLength);
    if (this.offset < BLOCK) throw new Broken(diagnose(rest, this.compression));
    if (this.file && this.bodyLeft > 0) {
      const [present, declared] = formatSizePair(this.file.storedSize - this.bodyLeft, this.file.storedSize);
      throw new Broken(
        fault('archive/truncated', `The tar is cut short after ${present} of this entry's ${declared}.`, {
          entry: this.file.path,
        }),
      );
    }
    if (!this.trailer && (this.bodyLeft + this.paddingLeft + rest.length > 0 || this.readMapBlock)) {
      throw new Broken(
        fault('archive/truncated', `The tar is cut short at byte ${this.offset}, inside a header or its padding.`),
      );
    }
    if (this.extensions.isPending) throw malformed('The tar ends with an extended header that has no entry.');
    if (this.trailer) this.trailer.inspect(rest, this.blockStart);
    else flag(reading, 'tar/no-end-marker', 'The tar has no end marker, so entries may be missing from its end.');
  }
}
