import type { Entry } from '../../archive/entry.js';
import { DocumentError } from '../../documents/document.js';
import type { LineBudget } from '../../documents/lines.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Package } from '../../package/package.js';
import { baseName } from '../../package/paths.js';
import { readBytes } from '../../rules/caps/unread.js';
import { manifestComplexity } from '../../rules/manifest/parsing.js';
import { msg } from '../../text/message.js';
import { textOf } from '../../util/fields.js';
import { isAscii } from '../../util/strings.js';

export const jarManifestSyntax: RuleInfo = {
  id: 'jar/manifest-syntax',
  class: 'schema_error',
  level: 'error',
  summary: 'Java cannot parse the manifest.',
  why: 'Java fails with "invalid manifest format", and will not run or load the jar.',
  example: 'META-INF/MANIFEST.MF:1: MANIFEST.MF has a line that is not "Name: value", with a space after the colon.',
  fix: 'Let `jar`, Maven or Gradle write the manifest. By hand: no byte-order mark, a space after each colon, and lines of up to 72 bytes.',
};

/** Java's line buffer, with the line ending. */
const MAX_LINE_BYTES = 512;

export interface Attribute {
  name: string;
  value: string;
  line: number;
}

export interface Section {
  /** By lower-case name. */
  attributes: Map<string, Attribute>;
  /** With the blank line that ends it: what a signature file digests. */
  bytes: Buffer;
}

export interface JarManifest {
  entry: Entry;
  bytes: Buffer;
  main: Section;
  named: Map<string, Section>;
  /** The attribute on a last line without a newline. */
  dropped?: Attribute;
}

function syntax(message: string, line: number): DocumentError {
  return new DocumentError('syntax', message, { line });
}

/** The attributes' values are still bytes, one character each. */
function toSection(written: readonly Attribute[], bytes: Buffer): Section {
  const decode = (attribute: Attribute): Attribute => {
    const { value } = attribute;
    return { ...attribute, value: textOf(isAscii(value) ? value : Buffer.from(value, 'latin1').toString()) };
  };
  return { attributes: new Map(written.map((attribute) => [attribute.name.toLowerCase(), decode(attribute)])), bytes };
}

/** Parses a manifest or a signature file as bytes, since a line may be folded in the middle of a character. */
function parseManifest(entry: Entry, bytes: Buffer, budget: LineBudget): JarManifest {
  const text = bytes.toString('latin1');
  if (/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(text))
    throw syntax('starts with a byte-order mark, which Java refuses', 1);
  const sections: Section[] = [];
  let attributes: Attribute[] = [];
  let dropped: Attribute | undefined;
  let start = 0;
  let line = 0;
  const close = (end: number): void => {
    const [first] = attributes;
    const isMain = sections.length === 0;
    if (!isMain && first && first.name.toLowerCase() !== 'name')
      throw syntax('has a section that does not start with "Name: "', first.line);
    if (isMain || first) sections.push(toSection(attributes, bytes.subarray(start, end)));
    attributes = [];
    start = end;
  };

  for (const { 0: whole, 1: content = '', 2: ending, index } of text.matchAll(/(?!$)([^\r\n]*)(\r\n?|\n)?/g)) {
    line++;
    budget.spendLine();
    const last = attributes.at(-1);
    const [, name, value = ''] = /^([\w-]{1,70}): (.*)$/s.exec(content) ?? [];
    const longest = MAX_LINE_BYTES - (ending?.length ?? 1);
    if (content.length > longest)
      throw syntax(`has a line of ${content.length} bytes; Java reads up to ${longest}`, line);
    if (!ending) dropped = content.startsWith(' ') ? attributes.pop() : { name: name ?? '', value, line };
    else if (content === '') close(index + whole.length);
    else if (content.startsWith(' ') && last) last.value += content.slice(1);
    else if (name) attributes.push({ name, value, line });
    else throw syntax('has a line that is not "Name: value", with a space after the colon', line);
  }
  close(bytes.length);
  const [main, ...named] = sections as [Section, ...Section[]];
  return {
    entry,
    bytes,
    main,
    named: new Map(named.map((section) => [section.attributes.get('name')?.value ?? '', section])),
    dropped,
  };
}

export async function readJarManifest(
  pkg: Package,
  log: FaultSink,
  entry: Entry,
  budget: LineBudget,
): Promise<JarManifest | undefined> {
  const bytes = await readBytes(pkg, log, entry);
  try {
    return bytes && parseManifest(entry, bytes, budget);
  } catch (problem) {
    if (!(problem instanceof DocumentError)) throw problem;
    const rule = problem.problem === 'complexity' ? manifestComplexity : jarManifestSyntax;
    log.report(rule, msg`${baseName(entry.path)} ${problem.clause}.`, {
      ...problem.location,
      entry: entry.path,
      blocksRules: true,
    });
    return undefined;
  }
}
