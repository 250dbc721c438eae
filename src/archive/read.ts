import type { Archive } from './archive.js';
import { ByteStream, observed } from './byte-stream.js';
import type { Codec } from './codecs/codec.js';
import { decompress } from './codecs/decompress.js';
import { detectCodec, OLD_LZMA } from './codecs/index.js';
import type { StreamContainer } from './containers/container.js';
import { SLICE_CONTAINERS, STREAM_CONTAINERS, SYSTEM_CONTAINERS, USUAL_STREAM_CONTAINER } from './containers/index.js';
import { blankEntry } from './entry.js';
import { CorruptArchiveError, ReadStoppedError } from './errors.js';
import { ReadContext } from './read-context.js';
import { archiveNotAnArchive, diagnose } from './rules/not-an-archive.js';
import { isReadFailure, unreadable } from './rules/unreadable.js';
import { Source } from './source.js';
import type { Visitor } from './visitor.js';

/** Enough for any codec or container to know its own. */
const HEAD_BYTES = 512;

async function headOf(stream: ByteStream): Promise<Buffer> {
  return Buffer.from((await stream.peek(HEAD_BYTES)).subarray(0, HEAD_BYTES));
}

async function readCompressed(codec: Codec, packed: ByteStream, context: ReadContext): Promise<void> {
  const { envelope } = context.archive;
  // Named before any byte is decoded, so that a stream which is corrupt from its start has a container too.
  envelope.container = `${USUAL_STREAM_CONTAINER.id}.${codec.suffix}`;
  const { onDecoded } = context.visitor;
  const decoded = decompress(codec, packed, context);
  const content = onDecoded ? observed(decoded, onDecoded) : new ByteStream(decoded);
  try {
    const head = await headOf(content);
    const container = STREAM_CONTAINERS.find((candidate) => candidate.isCertain(head)) ?? USUAL_STREAM_CONTAINER;
    envelope.container = `${container.id}.${codec.suffix}`;
    await container.read({ content, packed, codec }, context);
  } finally {
    await content.close();
  }
}

function readUncompressed(container: StreamContainer, stream: ByteStream, context: ReadContext): Promise<void> {
  context.archive.envelope.container = container.id;
  return container.read({ content: stream, packed: stream }, context);
}

function readBareFile(source: Source, name: string, context: ReadContext): void {
  const entry = blankEntry(0, name, source.size);
  context.archive.envelope.container = 'file';
  context.countContent(source.size, source.size);
  context.addEntry(entry);
  const sink = context.sinkFor(entry);
  for (const chunk of source.chunks(0, source.size)) sink?.write(chunk);
  sink?.end();
}

async function readByContent(input: Source | ByteStream, context: ReadContext): Promise<void> {
  const stream = input instanceof Source ? input.stream() : input;
  const head = await headOf(stream);
  // A tar's first name can start like any magic number, and its last member can end like a zip. So it goes first.
  const { fileName = '', allowsBareFile, allowsSystemPackage } = context.visitor;
  const certain = [...STREAM_CONTAINERS, ...(allowsSystemPackage ? SYSTEM_CONTAINERS : [])].find((container) =>
    container.isCertain(head),
  );
  if (certain) return readUncompressed(certain, stream, context);
  const codec = detectCodec(head);
  if (codec && (codec !== OLD_LZMA || allowsSystemPackage)) return readCompressed(codec, stream, context);

  const source = input instanceof Source ? input : await context.visitor.hold?.(stream);
  const sliced = source && SLICE_CONTAINERS.find((container) => container.matches(source));
  if (sliced) {
    context.archive.envelope.container = sliced.id;
    return sliced.read(source, context);
  }
  const possible = STREAM_CONTAINERS.find((container) => container.isPossible(head));
  if (possible) return readUncompressed(possible, source?.stream() ?? stream, context);

  const diagnosis = diagnose(head, { fileName });
  if (!source || !allowsBareFile || diagnosis.fault.rule !== archiveNotAnArchive) throw diagnosis;
  return readBareFile(source, fileName, context);
}

/** Reads an archive once, from a file or from an entry of another. Whatever is wrong with its bytes is in its log. */
export async function readArchive(input: Source | ByteStream, visitor: Visitor): Promise<Archive> {
  const context = new ReadContext(visitor, input instanceof Source ? input.size : undefined);
  const { archive, log } = context;
  try {
    context.stopIfOverLimit();
    await readByContent(input, context);
    await visitor.drain?.();
    context.stopIfOverLimit();
  } catch (problem) {
    archive.outcome = problem instanceof ReadStoppedError ? 'stopped' : 'corrupt';
    if (problem instanceof CorruptArchiveError) log.add(problem.fault);
    else if (isReadFailure(problem)) log.add(unreadable(problem));
    else if (!(problem instanceof ReadStoppedError)) throw problem;
  }
  return archive;
}
