const SKIPPABLE_MAGIC = { mask: 0xfffffff0, value: 0x184d2a50 };
const DESCRIPTOR = { singleSegment: 0x20, checksum: 0x04 };
const DICTIONARY_ID_BYTES = [0, 1, 2, 4];
const CONTENT_SIZE_BYTES = [0, 2, 4, 8];
const BLOCK_HEADER_BYTES = 3;
const REPEATED_BYTE_BLOCK = 1;
const CHECKSUM_BYTES = 4;

/** A field to read, or bytes to pass over. */
type Step = { read: number } | { skip: number };

/** The layout of a frame, from RFC 8878. It is given each field that it asks for. */
function* layoutOfFrame(): Generator<Step, void, number> {
  const magic = yield { read: 4 };
  if ((magic & SKIPPABLE_MAGIC.mask) === SKIPPABLE_MAGIC.value) {
    yield { skip: yield { read: 4 } };
    return;
  }
  const descriptor = yield { read: 1 };
  const isSingleSegment = (descriptor & DESCRIPTOR.singleSegment) !== 0;
  const sizeBytes = CONTENT_SIZE_BYTES[descriptor >> 6] || Number(isSingleSegment);
  yield { skip: Number(!isSingleSegment) + (DICTIONARY_ID_BYTES[descriptor & 3] ?? 0) + sizeBytes };
  for (let isLast = false; !isLast; ) {
    const header = yield { read: BLOCK_HEADER_BYTES };
    isLast = (header & 1) === 1;
    yield { skip: ((header >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : header >> 3 };
  }
  if (descriptor & DESCRIPTOR.checksum) yield { skip: CHECKSUM_BYTES };
}

/** Finds where a frame ends, which Node's decoder does not say. */
export class FrameScanner {
  private readonly layout = layoutOfFrame();
  private step = this.layout.next().value;
  /** Of the current step. */
  private doneBytes = 0;
  private field = 0;

  get hasEnded(): boolean {
    return this.step === undefined;
  }

  /** How many of the next bytes belong to the frame. */
  scan(bytes: Buffer): number {
    let at = 0;
    while (this.step) {
      const length = 'read' in this.step ? this.step.read : this.step.skip;
      const count = Math.min(length - this.doneBytes, bytes.length - at);
      if ('read' in this.step && count > 0) this.field += bytes.readUIntLE(at, count) * 256 ** this.doneBytes;
      at += count;
      this.doneBytes += count;
      if (this.doneBytes < length) break;
      this.step = this.layout.next(this.field).value;
      this.doneBytes = this.field = 0;
    }
    return at;
  }
}
