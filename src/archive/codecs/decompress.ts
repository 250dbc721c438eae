import type { RuleInfo } from '../../faults/rule-info.js';
import { plural } from '../../text/units.js';
import type { ByteStream } from '../byte-stream.js';
import type { ReadContext } from '../read-context.js';
import { allZero } from '../source.js';
import type { Codec, DecodeContext } from './codec.js';
import { detectCodec, MAGIC_BYTES } from './index.js';

export const compressionTrailingData: RuleInfo = {
  id: 'compression/trailing-data',
  class: 'invalid_archive',
  level: 'error',
  summary: 'Bytes other than zeros follow the compressed stream.',
  why: 'Some readers stop at the end of the stream, some fail, and a zip reader finds a second archive there.',
  example: 'The gzip stream is followed by 5 bytes of other data.',
  fix: 'Write the file in one go, and append nothing to it.',
};

/** Decodes streams of one codec for as long as they follow each other. No chunk is empty. */
export async function* decodeAll(codec: Codec, input: ByteStream, context?: DecodeContext): AsyncGenerator<Buffer> {
  const decoder = await codec.load();
  do {
    for await (const chunk of decoder(input, context)) if (chunk.length > 0) yield chunk;
  } while (detectCodec(await input.peek(MAGIC_BYTES)) === codec);
}

/** The content of a whole compressed file. Only zeros may follow its last stream. */
export async function* decompress(codec: Codec, input: ByteStream, context: ReadContext): AsyncGenerator<Buffer> {
  const { envelope, log } = context.archive;
  yield* decodeAll(codec, input, { envelope, threads: context.visitor.threads });

  const streamEnd = input.position;
  let isPadding = true;
  for await (const chunk of input) isPadding &&= allZero(chunk);
  const trailing = input.position - streamEnd;
  if (isPadding) envelope.padding = trailing;
  else
    log.report(
      compressionTrailingData,
      `The ${codec.id} stream is followed by ${plural(trailing, 'byte')} of other data.`,
    );
}
