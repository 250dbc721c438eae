import { ByteStream } from '../../src/archive/byte-stream.js';
import { readArchive } from '../../src/archive/read.js';
import { Source } from '../../src/archive/source.js';

/** A stream that gives `bytes` in chunks of one size. */
export function inChunks(bytes: Buffer, size: number) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  return new ByteStream(chunks.values());
}

/** Reads bytes, a source or a stream with the readers alone, and gives each file's content and each fault as text. */
export async function readAll(input, visitor = {}) {
  const content = {};
  const open = ({ path }) => {
    const chunks = [];
    return {
      write: (chunk) => chunks.push(Buffer.from(chunk)),
      end: () => Object.assign(content, { [path]: Buffer.concat(chunks).toString('latin1') }),
    };
  };
  const archive = await readArchive(input instanceof Uint8Array ? Source.of(input) : input, {
    wants: () => true,
    open,
    allows: () => true,
    ...visitor,
  });
  return { ...archive, content, faults: archive.log.faults.map(({ rule, message }) => `${rule.id}: ${message}`) };
}

/** All that a decoder gives. */
export async function decodeWith(decoder, input, context?) {
  const chunks = [];
  for await (const chunk of decoder(input, context)) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}
