import { createHash } from 'node:crypto';

/** A seeded source of whole numbers below a bound. */
export type Random = (below: number) => number;

export function seeded(seed: string): Random {
  let state = createHash('sha256').update(seed).digest().readUInt32LE();
  return (below) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * below);
  };
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random(items.length)] as Item;
}

const TOKENS = [
  '\0',
  '\xff\xff\xff\xff',
  '\x80',
  '../',
  '/',
  '\\',
  '\n',
  '\r',
  '"',
  "'",
  '*',
  '%',
  '[',
  ']',
  '{',
  '}',
  ':',
  '=',
  ',',
  ' ',
  '&a ',
  '*a',
  '<',
  '>',
  '&#0;',
  '-1',
  '0',
  '1e999',
  '77777777777',
  '\xef\xbb\xbf',
  'PK\x05\x06',
  '__proto__',
  '##[',
  '::',
];
const VALUES: unknown[] = [
  null,
  true,
  0,
  -1,
  1e21,
  0.5,
  '',
  '.',
  '..',
  './*',
  '/',
  'constructor',
  '\ud800',
  '::error::x',
  'x'.repeat(5000),
  [],
  [[]],
  [null],
  {},
  { toString: 1 },
  { '.': { default: [] } },
];

export function mutateBytes(random: Random, original: Buffer): Buffer {
  let bytes = Buffer.from(original);
  for (let left = 1 + random(3); left > 0; left--) {
    const at = random(bytes.length + 1);
    const token = Buffer.from(pick(random, TOKENS), 'latin1');
    const splice = (removed: number, inserted: Buffer): typeof bytes =>
      Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
    const edits = [
      () => splice(1, Buffer.from([(bytes[at] ?? 0) ^ (1 << random(8))])),
      () => splice(1, Buffer.from([random(256)])),
      () => splice(token.length, token),
      () => splice(0, token),
      () => splice(0, Buffer.concat(Array(1 + random(3000)).fill(token))),
      () => splice(1 + random(32), Buffer.alloc(0)),
      () => splice(0, bytes.subarray(random(bytes.length)).subarray(0, random(600))),
      () => splice(bytes.length, Buffer.alloc(0)),
    ];
    bytes = pick(random, edits)();
  }
  return bytes;
}

function replaceSome(random: Random, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || random(8) === 0) return pick(random, VALUES);
  const key = pick(random, [
    ...Object.keys(value),
    ...(Array.isArray(value)
      ? ['0']
      : ['exports', 'bin', 'browser', 'name', 'assets', 'signature', 'loaders'].slice(random(7)).slice(0, 1)),
  ]);
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: replaceSome(random, (value as Record<string, unknown>)[key]),
  });
}

/** Keeps a document parsable but changes a value, so that the rules behind the parser are reached. */
export function mutateDocument(random: Random, bytes: Buffer): Buffer {
  const text = bytes.toString();
  try {
    return Buffer.from(JSON.stringify(replaceSome(random, JSON.parse(text))));
  } catch {
    const lines = text.split('\n');
    const at = random(lines.length);
    const value = JSON.stringify(pick(random, VALUES));
    lines[at] =
      lines[at]?.replace(
        /([:=] ?).*/,
        (_, separator: string) => separator + (separator.startsWith('=') ? value.replaceAll('":', '"=') : value),
      ) ?? '';
    return Buffer.from(lines.join('\n'));
  }
}
