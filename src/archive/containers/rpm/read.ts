import type { FaultSink } from '../../../faults/fault.js';
import { msg, quote } from '../../../text/message.js';
import { type ByteStream, observed } from '../../byte-stream.js';
import type { Codec } from '../../codecs/codec.js';
import { decompress } from '../../codecs/decompress.js';
import { detectCodec, MAGIC_BYTES } from '../../codecs/index.js';
import type { ReadContext } from '../../read-context.js';
import type { StreamInput } from '../container.js';
import { Digests } from './digests.js';
import { type RpmHeader, readHeader, takeWithin } from './header.js';
import { PayloadReader } from './payload.js';
import { rpmDigestMismatch, rpmWrongCompressor } from './rules.js';
import { HEADER_DIGESTS, MD5_OF_BOTH, PAYLOAD_DIGESTS, TAG, UNPACKED_PAYLOAD_DIGESTS } from './tags.js';

const LEAD_BYTES = 96;

/** What rpm's decoder of each name accepts. zlib passes plain data through, and liblzma reads both of its formats. */
const READABLE_BY: ReadonlyMap<string, readonly (string | undefined)[]> = new Map([
  ['gzip', ['gzip', undefined]],
  ['bzip2', ['bzip2']],
  ['xz', ['xz', 'lzma']],
  ['lzma', ['xz', 'lzma']],
  ['zstd', ['zstd']],
]);

function checkCompressor(header: RpmHeader, codec: Codec | undefined, log: FaultSink): void {
  const named = header.text(TAG.compressor) || 'gzip';
  if (!READABLE_BY.get(named)?.includes(codec?.id))
    log.report(
      rpmWrongCompressor,
      msg`The header names the compressor ${quote(named)}, but the payload is ${codec ? `${codec.id} data` : 'not compressed'}.`,
    );
}

async function readPayload(
  header: RpmHeader,
  stored: ByteStream,
  packed: ByteStream,
  context: ReadContext,
): Promise<void> {
  const codec = detectCodec(await stored.peek(MAGIC_BYTES));
  const content = observed(codec ? decompress(codec, stored, context) : stored, ({ length }) => {
    context.archive.streamBytes += length;
    context.stopIfOverLimit();
  });
  try {
    await new PayloadReader(header, { content, packed }, context).readAll();
    // The codec's checksum and the digests need the rest.
    while ((await content.read()).length > 0) await context.pause(packed.position);
  } finally {
    await content.close();
  }
  checkCompressor(header, codec, context.log);
}

/** An rpm's entries are the files of its payload. Every digest is verified on the way. */
export async function readRpm({ content, packed }: StreamInput, context: ReadContext): Promise<void> {
  const reportMismatch = (what: string, label: string | undefined): void => {
    if (label)
      context.log.report(rpmDigestMismatch, `The ${what} does not match its ${label} digest.`, { subject: what });
  };
  await takeWithin(content, LEAD_BYTES, 'lead');
  const { header: signature } = await readHeader(content, 'signature header');
  await takeWithin(content, -content.position & 7, 'signature header');
  const { header, bytes } = await readHeader(content, 'main header');
  context.archive.envelope.rpm = { signature, header };

  const [ofHeader, ofBoth] = [new Digests(signature, HEADER_DIGESTS), new Digests(signature, [MD5_OF_BOTH])];
  for (const piece of bytes) for (const digests of [ofHeader, ofBoth]) digests.update(piece);
  const headerMismatch = ofHeader.findMismatch();
  reportMismatch('header', headerMismatch);

  // rpm also takes a payload that was unpacked after the build, if the header has a digest for that form.
  const isUnpacked = (await content.peek(MAGIC_BYTES)).toString('latin1', 0, 5) === '07070';
  const ofUnpacked = new Digests(header, isUnpacked ? UNPACKED_PAYLOAD_DIGESTS : []);
  const ofPayload = ofUnpacked.isEmpty ? new Digests(header, PAYLOAD_DIGESTS) : ofUnpacked;
  const stored = observed(content, (chunk) => {
    ofPayload.update(chunk);
    ofBoth.update(chunk);
  });
  await readPayload(header, stored, packed, context);
  const payloadMismatch = ofPayload.findMismatch();
  reportMismatch('payload', payloadMismatch);
  if (!headerMismatch && !payloadMismatch) reportMismatch('package', ofBoth.findMismatch());
}
