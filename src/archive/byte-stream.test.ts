import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteStream } from './byte-stream.js';
import { Source } from './source.js';

/** As a file is read: every chunk is written into the same buffer. */
function* reusingOneBuffer(chunks) {
  const buffer = Buffer.alloc(16);
  for (const chunk of chunks) {
    buffer.fill(0).set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}

test('take and peek give the same bytes, however the stream is cut into chunks', async () => {
  const agrees = async (chunks, lengths) => {
    const whole = Buffer.concat(chunks);
    const stream = new ByteStream(reusingOneBuffer(chunks), 100);
    let at = 0;
    for (const length of lengths) {
      const expected = whole.subarray(at, at + length);
      expect((await stream.peek(length)).subarray(0, length)).toEqual(expected);
      expect(await stream.take(length)).toEqual(expected);
      at += expected.length;
      expect(stream.position).toBe(100 + at);
    }
    const rest = [];
    for await (const chunk of stream) rest.push(...chunk);
    expect(rest).toEqual([...whole.subarray(at)]);
  };
  const chunks = fc.array(fc.uint8Array({ minLength: 1, maxLength: 16 }));
  await fc.assert(fc.asyncProperty(chunks, fc.array(fc.integer({ min: 1, max: 20 })), agrees), { seed: 1 });
});

test('a caller who keeps peeking far gets the right bytes, in one buffer', async () => {
  const MiB = 2 ** 20;
  const whole = Buffer.from(Uint32Array.from({ length: 4 * MiB }, (_, index) => index).buffer);
  const stream = Source.of(whole).stream();
  const buffers = new Set();
  for (let at = 0; at < whole.length; ) {
    const upcoming = await stream.peek(3 * MiB);
    expect(upcoming.length).toBeGreaterThanOrEqual(Math.min(3 * MiB, whole.length - at));
    expect(upcoming.equals(whole.subarray(at, at + upcoming.length))).toBe(true);
    buffers.add(upcoming.buffer);
    const step = Math.min(upcoming.length, 1_234_567);
    stream.skip(step);
    at += step;
    expect(stream.position).toBe(at);
  }
  expect(buffers.size).toBe(1);
});
