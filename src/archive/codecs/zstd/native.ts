import type { Transform } from 'node:stream';
import * as zlib from 'node:zlib';
import type { ByteStream } from '../../byte-stream.js';
import { CHUNK } from '../../source.js';
import type { Decoder } from '../codec.js';
import { cutShort } from '../failures.js';
import { mayUseNativeHandles, NativeDecoder } from '../native-handle.js';
import { zstdFailure } from './failures.js';
import { FrameScanner } from './frame.js';

/** Node.js has it from version 22.15 on. */
const { createZstdDecompress } = zlib as { createZstdDecompress?(): Transform };
const CONTINUE = 0;
const NOTHING: Buffer = Buffer.alloc(0);

const idle: NativeDecoder[] = [];

async function* decodeFrame(stream: ByteStream, create: () => Transform): AsyncGenerator<Buffer> {
  const frame = new FrameScanner();
  const readPiece = async (): Promise<Buffer> => {
    const chunk = frame.hasEnded ? NOTHING : await stream.read();
    const length = frame.scan(chunk);
    stream.unread(chunk.subarray(length));
    return chunk.subarray(0, length);
  };
  let input = await readPiece();
  const decoder = (idle.pop() ?? new NativeDecoder(create(), (_message, errno) => zstdFailure(errno))).reset();
  let [output, spare]: readonly [Buffer, Buffer] = decoder.buffers;
  let step: Promise<void> | undefined = decoder.start(CONTINUE, input, output);
  let upcoming: Buffer | undefined;
  try {
    while (step) {
      upcoming ??= await readPiece();
      await step;
      if (decoder.failure) throw decoder.failure;
      const produced = output.subarray(0, CHUNK - decoder.outputLeft);
      if (decoder.inputLeft > 0) input = input.subarray(input.length - decoder.inputLeft);
      else [input, upcoming] = [upcoming, undefined];
      [output, spare] = [spare, output];
      // With a full buffer, the decoder may hold more output.
      step = input.length > 0 || decoder.outputLeft === 0 ? decoder.start(CONTINUE, input, output) : undefined;
      yield produced;
    }
    if (!frame.hasEnded) throw cutShort('zstd');
  } finally {
    await step;
    // A reset does not make Node forget a failure.
    if (!decoder.failure) idle.push(decoder);
  }
}

/** Decodes on libuv's thread pool, while the caller has the chunk before. Undefined where Node.js cannot. */
export function findNativeZstd(): Decoder | undefined {
  return createZstdDecompress && mayUseNativeHandles()
    ? (stream) => decodeFrame(stream, createZstdDecompress)
    : undefined;
}
