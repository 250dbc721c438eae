import { ZSTDDecoder } from 'zstddec/stream';
import type { Decoder } from '../codec.js';
import { cutShort } from '../failures.js';
import { zstdFailure } from './failures.js';

interface Libzstd {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const BUFFER_BYTES = 128 * 1024;
/** libzstd takes each buffer through a descriptor of three words: address, size, position. */
const DESCRIPTOR_BYTES = 12;
const POSITION_WORD = 2;

function frameDecoder(zstd: Libzstd): Decoder {
  return async function* decodeFrame(stream) {
    const context = zstd.ZSTD_createDCtx();
    const input = zstd.malloc(2 * (DESCRIPTOR_BYTES + BUFFER_BYTES));
    const output = input + DESCRIPTOR_BYTES + BUFFER_BYTES;
    // Each buffer lies right after its descriptor.
    const descriptor = (at: number): Uint32Array => new Uint32Array(zstd.memory.buffer, at, 3);
    try {
      for (let status = 1; status !== 0; ) {
        const piece = (await stream.peek(1)).subarray(0, BUFFER_BYTES);
        new Uint8Array(zstd.memory.buffer).set(piece, input + DESCRIPTOR_BYTES);
        descriptor(input).set([input + DESCRIPTOR_BYTES, piece.length, 0]);
        descriptor(output).set([output + DESCRIPTOR_BYTES, BUFFER_BYTES, 0]);
        status = zstd.ZSTD_decompressStream(context, output, input);
        if (status < 0) throw zstdFailure(-status);
        const produced = descriptor(output)[POSITION_WORD] ?? 0;
        if (status !== 0 && piece.length === 0 && produced === 0) throw cutShort('zstd');
        stream.skip(descriptor(input)[POSITION_WORD] ?? 0);
        yield Buffer.from(new Uint8Array(zstd.memory.buffer, output + DESCRIPTOR_BYTES, produced));
      }
    } finally {
      zstd.free(input);
      zstd.ZSTD_freeDCtx(context);
    }
  };
}

let loading: Promise<Decoder> | undefined;

/** Drives the library's build of libzstd directly: its own wrapper ignores error codes, and spins on a corrupt frame. */
export function loadZstd(): Promise<Decoder> {
  loading ??= new Promise((resolve, reject) => {
    const wrapper = new ZSTDDecoder();
    const initialise = wrapper._init;
    wrapper._init = (result) => {
      initialise(result);
      resolve(frameDecoder(result.instance.exports as unknown as Libzstd));
    };
    wrapper.init().catch(reject);
  });
  return loading;
}
