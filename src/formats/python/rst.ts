import type { Text } from '../../text/message.js';
import { msg, quote } from '../../text/message.js';
import { countCharacters } from '../../util/strings.js';

// The commonest reasons for which docutils, as PyPI runs it, refuses a text. It is no parser, and misses the rarer ones.

const DIRECTIVES = new Set(
  `admonition attention caution class code code-block compound container contents csv-table danger date default-role
  epigraph error figure footer header highlights hint image important line-block list-table math meta note
  parsed-literal pull-quote replace role rst-class rubric section-numbering sectnum sidebar sourcecode table
  target-notes tip title topic unicode warning`.split(/\s+/),
);
const SWITCHED_OFF = ['raw', 'include'];
/** Their content is not markup. */
const VERBATIM = ['code', 'code-block', 'sourcecode', 'math', 'csv-table', 'meta'];
const ROLES = `ab abbreviation ac acronym code emphasis literal math pep pep-reference rfc rfc-reference strong sub
  subscript sup superscript t title title-reference`.split(/\s+/);
const MAX_LINES = 50_000;

const DIRECTIVE = /^\.\. +(?:\|[^|]+\| +)?([A-Za-z\d][\w.+:-]*?) ?::(?: +(.*))?$/;
/** A literal, a role with its text, or other text in backticks: whichever starts first hides what lies in it. */
const INLINE =
  /(?<=^|[\s'"([{<:/-])(?:``[\s\S]{1,2000}?``|:([A-Za-z\d][\w.+:-]{0,100}):`[^\s`][^`]{0,2000}`|`[^\s`][^`]{0,2000}`)/g;
const ADORNMENT = /^([!-/:-@[-`{-~])\1{3,}$/;
/** A line that starts a list, a table or another block, and so is no title. */
const STARTS_BLOCK = /^(?:[-*+•|] |\.\. |>>>|:\w|[(#\w]{1,3}[.)] |[+=]-|[-/]{1,2}\w|=+ +=)/;

export interface RstProblem {
  /** Of the line, from 0. */
  index: number;
  clause: Text;
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

class RstReader {
  private readonly roles = new Set(ROLES);
  private index = 0;

  constructor(private readonly lines: readonly string[]) {}

  findProblem(): RstProblem | undefined {
    while (this.index < this.lines.length) {
      const line = (this.lines[this.index] ?? '').trimStart();
      if (line === '') this.index++;
      const problem =
        line === '' ? undefined : /^\.\.(?: |$)/.test(line) ? this.readMarkup(line) : this.readParagraph();
      if (problem) return problem;
    }
    return undefined;
  }

  private skipDeeperThan(indent: number): void {
    const isInside = (line: string | undefined): boolean =>
      line === '' || (line !== undefined && indentOf(line) > indent);
    while (isInside(this.lines[this.index])) this.index++;
  }

  /** A directive, a comment, a link target or a footnote. */
  private readMarkup(line: string): RstProblem | undefined {
    const index = this.index++;
    const [, written, argument = ''] = DIRECTIVE.exec(line) ?? [];
    const name = written?.toLowerCase();
    if (name && SWITCHED_OFF.includes(name))
      return { index, clause: msg`it does not allow the directive ${quote(written)}` };
    if (name && !DIRECTIVES.has(name)) return { index, clause: msg`it does not know the directive ${quote(written)}` };
    if (name === 'role') this.roles.add(argument.replace(/\(.*/, '').trim().toLowerCase());
    if (!name || VERBATIM.includes(name)) this.skipDeeperThan(indentOf(this.lines[index] ?? ''));
    return undefined;
  }

  private readParagraph(): RstProblem | undefined {
    const start = this.index;
    while (this.lines[this.index]) this.index++;
    const lines = this.lines.slice(start, this.index);
    const [first = '', last = ''] = [lines[0], lines.at(-1)];
    // A directive may follow a title or a list's marker at once, and a table may hold anything.
    const markupAt = lines.findIndex((line) => /(?:^|[\s|])\.\. /.test(line) || line.trimStart().startsWith('>>>'));
    const prose = markupAt < 0 ? lines : lines.slice(0, markupAt);
    const problem = this.findOpenFence(start, lines) ?? findShortUnderline(lines) ?? this.findUnknownRole(prose);
    if (last.endsWith('::')) this.skipDeeperThan(indentOf(last));
    else if (markupAt >= 0) this.skipDeeperThan(indentOf(lines[markupAt] ?? first));
    return problem && { ...problem, index: start + problem.index };
  }

  /** Three backticks open a literal, which a blank line then cuts off. */
  private findOpenFence(start: number, lines: readonly string[]): RstProblem | undefined {
    const fences = [...lines.keys()].filter((index) => /^```[^`]*$/.test(lines[index]?.trimStart() ?? ''));
    const index = fences.length % 2 === 1 ? (fences.at(-1) ?? 0) : -1;
    const underlinesShortTitle = index === 1 && lines[1] === '```' && (lines[0]?.length ?? 0) <= 3;
    const isClosedLater = (): boolean =>
      this.lines.slice(start + lines.length, start + 1000).some((line) => line.trim() === '```');
    if (index < 0 || underlinesShortTitle || !isClosedLater()) return undefined;
    return { index, clause: 'it has a code fence of Markdown' };
  }

  private findUnknownRole(lines: readonly string[]): RstProblem | undefined {
    const text = lines.join('\n');
    for (const { 1: role, index } of text.includes(':`') ? text.matchAll(INLINE) : []) {
      if (role && !this.roles.has(role.toLowerCase()))
        return {
          index: text.slice(0, index).split('\n').length - 1,
          clause: msg`it does not know the role ${quote(role)}`,
        };
    }
    return undefined;
  }
}

function findShortUnderline(lines: readonly string[]): RstProblem | undefined {
  const index = ADORNMENT.test(lines[0] ?? '') ? 2 : 1;
  const [title = '', underline = ''] = lines.slice(index - 1);
  const isTitle = index === 2 || (indentOf(title) === 0 && !STARTS_BLOCK.test(title));

  if (!isTitle || !ADORNMENT.test(underline) || countCharacters(title.replace(/\p{M}/gu, '')) <= underline.length)
    return undefined;
  return { index, clause: msg`the title ${quote(title.trim())} is longer than its underline` };
}

export function findRstProblem(text: string): RstProblem | undefined {
  const lines = text.split(/\r\n?|\n/, MAX_LINES).map((line) => line.replaceAll('\t', '        ').trimEnd());
  return new RstReader(lines).findProblem();
}
