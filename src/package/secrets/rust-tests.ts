/** The groups are the attribute's indent and the line after it. */
const TEST_ATTRIBUTE = /^([ \t]{0,40})#\[(?:cfg\((?:all\()?test\b.{0,200}|(?:\w+::)?test\b.{0,200})\]\r?\n(.*)/gm;

/** Where the items under `#[cfg(test)]` and `#[test]` are, in order. It goes by rustfmt's indents, and parses nothing. */
export function rustTestRanges(source: string): { start: number; end: number }[] {
  const ranges: { start: number; end: number }[] = [];
  for (const { 0: head, 1: indent, 2: item = '', index: start } of source.matchAll(TEST_ATTRIBUTE)) {
    if (start < (ranges.at(-1)?.end ?? 0)) continue;

    const isBlock = !/^\s*(?:pub\S* )?(?:const|static|use) |;\s*$/.test(item);
    const end = isBlock
      ? source.indexOf(`\n${indent}}`, start)
      : source.indexOf(';', start + head.length - item.length);
    ranges.push({ start, end: end === -1 ? source.length : end });
  }
  return ranges;
}
