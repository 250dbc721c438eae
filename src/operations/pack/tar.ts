import { pipeline } from 'node:stream/promises';
import { pack as createPack } from 'tar-stream';
import type { Item } from '../../formats/packing.js';
import { sortName } from '../../package/paths.js';
import type { Chunks, Output } from './output.js';

/** No time, no name, and "unknown" for the system. */
const GZIP_HEADER = Buffer.from('1f8b08000000000000ff', 'hex');

/** tar-stream's bytes, which the fpk format is defined by. */
export function tarStream(items: readonly Item[], mtime: number): Chunks {
  const tar = createPack();
  const feed = async (): Promise<void> => {
    for (const item of items) {
      const header = {
        name: sortName(item),
        type: item.type,
        size: item.size,
        mode: item.mode,
        mtime: new Date(mtime * 1000),
        uid: 0,
        gid: 0,
      };
      if (item.size === 0)
        await new Promise<void>((resolve, reject) =>
          tar.entry(header, Buffer.alloc(0), (problem) => (problem ? reject(problem) : resolve())),
        );
      else await pipeline(item.read(), tar.entry(header) as unknown as NodeJS.WritableStream);
    }
    tar.finalize();
  };
  feed().catch((problem: Error) => tar.destroy(problem));
  return tar as unknown as AsyncIterable<Uint8Array>;
}

export async function writeGzip(output: Output, chunks: Chunks): Promise<void> {
  output.write(GZIP_HEADER);
  const { crc, size } = await output.deflate(chunks);
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc, 0);
  trailer.writeUInt32LE(size % 2 ** 32, 4);
  output.write(trailer);
}
