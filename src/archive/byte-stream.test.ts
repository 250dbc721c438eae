import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteStream } from './byte-stream.js';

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
