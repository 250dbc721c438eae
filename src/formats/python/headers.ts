import type { Entry } from '../../archive/entry.js';
import { LineBudget } from '../../documents/lines.js';
import type { FaultSink, Location } from '../../faults/fault.js';
import type { Package } from '../../package/package.js';
import { parseFile } from '../../rules/manifest/parsing.js';
import { groupBy } from '../../util/collections.js';
import { textOf } from '../../util/fields.js';
import { countCharacters } from '../../util/strings.js';

const MAX_LINES = 100_000;

export interface Header {
  key: string;
  value: string;
  /** Of the whole value, which `value` may be a shortened form of. */
  characters: number;
  location: Location;
}

function textFromLine(text: string, line: number): string {
  const lineBreaks = /\r\n?|\n/g;
  for (let count = 1; count < line; count++) if (!lineBreaks.test(text)) return '';
  return text.slice(lineBreaks.lastIndex);
}

/** Each further line of the field is indented by eight spaces, or by seven and a bar. */
function unfoldDescription([first = '', ...rest]: readonly string[]): string {
  return [first.trimStart(), ...rest.map((line) => line.replace(/^ {7}[ |]/, ''))].join('\n');
}

/** A file of e-mail headers: `METADATA`, `PKG-INFO` or `WHEEL`. */
export class Headers {
  readonly list: Header[];
  /** The long description, from the body or from its older place in a field. */
  readonly description?: { text: string; line: number };
  /** The line that is no header and ends them, if it is not a blank one. */
  readonly strayLine?: number;
  private readonly byKey: Map<string, Header[]>;

  constructor(
    readonly entry: Entry,
    text: string,
  ) {
    const written: { key: string; lines: string[]; line: number }[] = [];
    const budget = new LineBudget(MAX_LINES);
    let endLine: number | undefined;
    for (const [content, line] of budget.linesOf(text)) {
      const [, key, value = ''] = /^([!-9;-~]+):(.*)$/s.exec(content) ?? [];
      if (key) written.push({ key, lines: [value], line });
      else if (written.length > 0 && /^[ \t]/.test(content)) written.at(-1)?.lines.push(content);
      else {
        endLine = line;
        if (content !== '') this.strayLine = line;
        break;
      }
    }

    const bodyLine = this.strayLine ?? (endLine === undefined ? undefined : endLine + 1);
    const body = bodyLine === undefined ? '' : textFromLine(text, bodyLine);
    const field = written.find(({ key }) => key.toLowerCase() === 'description');
    if (bodyLine !== undefined && body.trim() !== '') this.description = { text: body, line: bodyLine };
    else if (field) this.description = { text: unfoldDescription(field.lines), line: field.line };

    const values = written.map(({ key, lines, line }) => ({
      key,
      line,
      value: lines
        .map((part) => part.trim())
        .join('\n')
        .trimStart(),
    }));
    this.list = values.map(({ key, value, line }) => ({
      key,
      value: textOf(value),
      characters: countCharacters(value),
      location: { entry: entry.path, line, pointer: [key] },
    }));
    this.byKey = groupBy(this.list, ({ key }) => key.toLowerCase());
  }

  all(key: string): Header[] {
    return this.byKey.get(key.toLowerCase()) ?? [];
  }

  /** Old tools write UNKNOWN for a field that was not given. */
  value(key: string): string {
    const value = this.all(key)[0]?.value ?? '';
    return value === 'UNKNOWN' && key !== 'Name' ? '' : value;
  }

  at(key: string): Location {
    return this.all(key)[0]?.location ?? { entry: this.entry.path, line: 1, pointer: [key] };
  }
}

export function readHeaders(pkg: Package, log: FaultSink, entry: Entry): Promise<Headers | undefined> {
  // Python's parser takes a byte-order mark for part of the first key.
  return parseFile(pkg, log, entry, { encoding: 'utf-8-without-bom' }, (text) => new Headers(entry, text));
}
