import { expect, test } from 'vitest';
import { FAKE } from '../../../test/samples/archives.js';
import { SECRETS } from './fact.js';

function scan(bytes, chunkSize, path = 'a.js') {
  let found = [];
  const sink = SECRETS.content.open({ path, size: bytes.length }, (secrets) => {
    found = secrets;
  });
  for (let at = 0; at < bytes.length; at += chunkSize) sink.write(bytes.subarray(at, at + chunkSize));
  sink.end();
  return found.map(({ kind, line, column, more }) => [kind, line, column, ...(more ? [more] : [])]);
}

const token = (number) => FAKE.token.slice(0, -2) + String(number).padStart(2, '0');

test('a secret is found once, at its place, wherever the windows of a large file end', () => {
  const windowEnd = 2 ** 20;
  const places = [windowEnd, windowEnd - 8192, windowEnd - 16_384].flatMap((end) => [end - 40, end - 20, end - 1, end]);
  for (const place of [...places, 3 * windowEnd]) {
    const text = `a\nb\n${' '.repeat(place - 4)}${FAKE.token}\n${' '.repeat(windowEnd)}\n${FAKE.key}`;
    expect(scan(Buffer.from(text), 65_536), `at ${place}`).toEqual([
      ['token', 3, place - 3],
      ['private-key', 5, 1],
    ]);
  }
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16BE with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('%s is read in chunks of any size', (_name, encode) => {
  const bytes = encode(`${token(1)}${' '.repeat(2000)}\n ${token(2)}`);
  for (const size of [1, 7, 5000])
    expect(scan(bytes, size)).toEqual([
      ['token', 1, 1],
      ['token', 2, 2],
    ]);
});

test('past 25 secrets of a kind, the rest are counted', () => {
  const text = `${Array.from({ length: 30 }, (_, number) => token(number)).join('\n')}\n${FAKE.key}`;
  expect(scan(Buffer.from(text), 100).slice(23)).toEqual([
    ['token', 24, 1],
    ['token', 25, 1, 5],
    ['private-key', 31, 1],
  ]);
});

test('a token in a setting or a URL is one secret, and another beside it is a second', () => {
  const text = `# ${token(1)}\nTOKEN=${token(2)}\nREMOTE=https://a:${token(3)}@host\nDB=pg://a:${FAKE.password}@host`;
  expect(scan(Buffer.from(text), 100, '.env')).toEqual([
    ['token', 1, 3],
    ['env-secret', 2, 1],
    ['token', 3, 18],
    ['url-password', 4, 6],
  ]);
});
