import type { Entry } from '../../archive/entry.js';
import { LineBudget } from '../../documents/lines.js';
import type { FaultSink, Location } from '../../faults/fault.js';
import type { Package } from '../../package/package.js';
import { parseFile } from '../../rules/manifest/parsing.js';
import { groupBy } from '../../util/collections.js';
import { textOf } from '../../util/fields.js';
import { countCharacters, linesOf } from '../../util/strings.js';

const MAX_LINES = 100_000;

export interface Header {
  key: string;
  value: string;
  /** Of the whole value, which `value` may be a shortened form of. */
  characters: number;
  location: Location;
}

/** A file of e-mail headers: `METADATA`, `PKG-INFO` or `WHEEL`. */
export class Headers {
  readonly hasBody: boolean = false;
  private readonly byKey: Map<string, Header[]>;

  constructor(
    readonly entry: Entry,
    text: string,
  ) {
    const written: { key: string; value: string; line: number }[] = [];
    const budget = new LineBudget(MAX_LINES);
    let isInBody = false;
    for (const [content, line] of linesOf(text)) {
      budget.spendLine();
      const last = written.at(-1);
      const [, key, value = ''] = /^([!-9;-~]+):(.*)$/s.exec(content) ?? [];
      if (!isInBody && key) written.push({ key, value: value.trim(), line });
      else if (!isInBody && last && /^[ \t]/.test(content))
        last.value += `${last.value === '' ? '' : '\n'}${content.trim()}`;
      else isInBody = true;
      this.hasBody = isInBody && content.trim() !== '';
      if (this.hasBody) break;
    }
    const headers = written.map(({ key, value, line }) => ({
      key,
      value: textOf(value),
      characters: countCharacters(value),
      location: { entry: entry.path, line, pointer: [key] },
    }));
    this.byKey = groupBy(headers, ({ key }) => key.toLowerCase());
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
