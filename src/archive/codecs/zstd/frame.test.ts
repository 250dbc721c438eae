import { expect, test } from 'vitest';
import { zstd, zstdRun } from '../../../../scripts/fixtures/compressors.js';
import { joined, packed } from '../../../../scripts/fixtures/files.js';
import { FrameScanner } from './frame.js';

const FRAMES = {
  'a raw block': zstd('hello'),
  'repeated bytes in several blocks': zstdRun(300_000),
  'a single segment with a checksum': joined(packed([4, 0xfd2fb528], [1, 0x24], [1, 1], [3, 9]), 'a', 'sum!'),
  'a dictionary id and a long size': joined(packed([4, 0xfd2fb528], [1, 0xc3], [1, 0], [4, 7], [8, 0], [3, 1])),
  'a skippable frame': joined(packed([4, 0x184d2a5e], [4, 3]), 'abc'),
};

test.each(Object.entries(FRAMES))('the end of a frame with %s is found, in pieces of any size', (_, frame) => {
  const bytes = joined(frame, zstd('next'));
  for (const size of [1, 2, 5, bytes.length]) {
    const scanner = new FrameScanner();
    let length = 0;
    for (let at = 0; at < bytes.length; at += size) {
      expect(scanner.hasEnded).toBe(at >= frame.length);
      length += scanner.scan(bytes.subarray(at, at + size));
    }
    expect([length, scanner.hasEnded]).toEqual([frame.length, true]);
  }
});
