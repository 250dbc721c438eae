import { createHash } from 'node:crypto';
import { formatSize, formatSizePair } from '../../../text/units.js';
import type { Entry } from '../../entry.js';
import { blankEntry } from '../../entry.js';
import { CorruptArchiveError } from '../../errors.js';
import type { ReadContext } from '../../read-context.js';
import type { StreamInput } from '../container.js';
import { readContent } from '../content.js';
import type { CpioRecord } from '../cpio/records.js';
import { readRecord, takeFromPayload } from '../cpio/records.js';
import { cpioBadHeader } from '../cpio/rules.js';
import type { ListedFile } from './files.js';
import { barePath, listFiles } from './files.js';
import type { RpmHeader } from './header.js';
import { rpmDigestMismatch, rpmFileList } from './rules.js';
import { FILE_DIGEST_ALGORITHMS, TAG } from './tags.js';

/** The content of a symbolic link is its target. */
const MAX_LINK_BYTES = 4096;

/** Reads the cpio stream of an rpm, and holds it against the header's list of files. */
export class PayloadReader {
  private readonly files: ListedFile[];
  private readonly byPath: Map<string, ListedFile>;
  /** The names of each file that the payload has yet to give. Only the last comes with the content. */
  private readonly namesLeft = new Map<string, number>();
  private readonly waitingNames = new Map<string, ListedFile[]>();
  private readonly seen = new Set<ListedFile>();
  private readonly algorithm: string | undefined;

  constructor(
    header: RpmHeader,
    private readonly input: Pick<StreamInput, 'content' | 'packed'>,
    private readonly context: ReadContext,
  ) {
    this.files = listFiles(header);
    this.byPath = new Map(this.files.map((file) => [file.entry.path, file]));
    this.algorithm = FILE_DIGEST_ALGORITHMS[header.numbers(TAG.fileDigestAlgorithm)[0] ?? 1];
    for (const { linkGroup, isGhost } of this.files)
      if (!isGhost) this.namesLeft.set(linkGroup, (this.namesLeft.get(linkGroup) ?? 0) + 1);
  }

  async readAll(): Promise<void> {
    const { content } = this.input;
    for (let record = await readRecord(content); record; record = await readRecord(content)) {
      const file = 'name' in record ? this.byPath.get(barePath(record.name)) : this.files[record.fileIndex];
      if (file && !this.seen.has(file)) await this.readListed(file, 'size' in record ? record.size : undefined);
      else await this.readUnlisted(record, file !== undefined);
    }
    for (const { entry } of this.files.filter((file) => !file.isGhost && !this.seen.has(file)))
      this.context.log.report(rpmFileList, 'The header lists the file, but the payload lacks it.', {
        entry: entry.path,
      });
  }

  private add(entry: Entry): Entry {
    entry.index = this.context.archive.entries.length;
    this.context.addEntry(entry);
    return entry;
  }

  private async readUnlisted(record: CpioRecord, isRepeat: boolean): Promise<void> {
    // Without the header's size, the next entry cannot be found.
    if (!('name' in record))
      throw new CorruptArchiveError(
        cpioBadHeader,
        `The payload names file number ${record.fileIndex}, which ${isRepeat ? 'it has given before' : 'the header lacks'}.`,
      );
    const entry = this.add(blankEntry(0, barePath(record.name), record.size));
    const message = isRepeat
      ? 'The payload holds the file twice.'
      : 'The payload holds the file, but the header does not list it.';
    this.context.log.report(rpmFileList, message, { entry: entry.path });
    await readContent(this.input, this.context, entry, this.context.sinkFor(entry));
  }

  /** `storedSize` is absent in the stripped form. */
  private async readListed(file: ListedFile, storedSize: number | undefined): Promise<void> {
    const { entry, linkGroup } = file;
    this.seen.add(file);
    if (entry.type !== 'file') {
      const length = storedSize ?? Buffer.byteLength(entry.linkTarget);
      if (length > MAX_LINK_BYTES)
        throw new CorruptArchiveError(cpioBadHeader, `The ${entry.type} has ${formatSize(length)} of content.`, {
          entry: entry.path,
        });
      await takeFromPayload(this.input.content, length);
      this.add(entry);
      return;
    }
    const namesLeft = (this.namesLeft.get(linkGroup) ?? 1) - 1;
    this.namesLeft.set(linkGroup, namesLeft);
    const waiting = this.waitingNames.get(linkGroup) ?? [];
    if (namesLeft > 0 && !storedSize) {
      waiting.push(file);
      this.waitingNames.set(linkGroup, waiting);
      return;
    }
    this.waitingNames.delete(linkGroup);
    await this.readFile(file, storedSize ?? entry.size);
    for (const link of waiting) this.add({ ...link.entry, type: 'hardlink', size: 0, linkTarget: entry.path });
  }

  private async readFile({ entry, digest }: ListedFile, size: number): Promise<void> {
    const { context, algorithm } = this;
    const listedSize = entry.size;
    this.add(Object.assign(entry, { size, storedSize: size }));
    const hash = digest !== '' && algorithm ? createHash(algorithm) : undefined;
    const sink = context.sinkFor(entry);
    await readContent(this.input, context, entry, {
      write(chunk): void {
        hash?.update(chunk);
        sink?.write(chunk);
      },
      end: () => sink?.end(),
    });
    if (size !== listedSize) {
      const [stored, listed] = formatSizePair(size, listedSize);
      context.log.report(rpmFileList, `The file has ${stored} in the payload, and ${listed} in the header.`, {
        entry: entry.path,
      });
    } else if (hash && hash.digest('hex') !== digest.toLowerCase())
      context.log.report(rpmDigestMismatch, 'The file does not match its digest in the header.', { entry: entry.path });
  }
}
