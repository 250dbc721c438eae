import { formatSizePair } from '../../text/units.js';
import type { Entry } from '../entry.js';
import { CorruptArchiveError } from '../errors.js';
import type { ReadContext } from '../read-context.js';
import { archiveTruncated } from '../rules/truncated.js';
import type { Sink } from '../visitor.js';
import type { StreamInput } from './container.js';

/** Hands the next bytes of a stream to a file's sink, or drops them where they are no file's. */
export async function readContent(
  { content, packed }: Pick<StreamInput, 'content' | 'packed'>,
  context: ReadContext,
  entry: Entry,
  sink: Sink | undefined,
): Promise<void> {
  for (let done = 0; done < entry.size; ) {
    const chunk = await content.read();
    if (chunk.length === 0) {
      const [present, declared] = formatSizePair(done, entry.size);
      throw new CorruptArchiveError(
        archiveTruncated,
        `The archive is cut short after ${present} of this entry's ${declared}.`,
        { entry: entry.path },
      );
    }
    const piece = chunk.subarray(0, entry.size - done);
    content.unread(chunk.subarray(piece.length));
    done += piece.length;
    context.countContent(piece.length, done);
    context.stopIfOverLimit();
    sink?.write(piece);
    await context.pause(packed.position);
  }
  sink?.end();
  await context.pause(packed.position);
}
