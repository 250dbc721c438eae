/** Cuts the middle out of a long text, and never half of a surrogate pair. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const tailLength = Math.floor(limit / 3);
  const head = text.slice(0, limit - tailLength - 1).replace(/\p{Cs}$/u, '');
  const tail = text.slice(-tailLength).replace(/^\p{Cs}/u, '');
  return `${head}…${tail}`;
}

/** Orders strings by their UTF-8 bytes, which no locale changes. */
export function compareBytes(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return at === shared ? a.length - b.length : (a.codePointAt(at) ?? 0) - (b.codePointAt(at) ?? 0);
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

/** Each line with its number, one at a time: an array of a million lines would take far more memory than their text. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  let start = 0;
  let number = 1;
  for (const lineBreak of text.matchAll(/\r\n?|\n/g)) {
    yield [text.slice(start, lineBreak.index), number++];
    start = lineBreak.index + lineBreak[0].length;
  }
  yield [text.slice(start), number];
}

/** Code points, as most registries count characters. */
export function countCharacters(text: string): number {
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, ' ').length;
}
