import type { Entry } from '../../archive/entry.js';
import type { Where } from '../../model/rule.js';
import { groupBy } from '../../model/values.js';
import { parseEntry } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';

export interface Header {
  key: string;
  value: string;
  where: Where;
}

/** A file of e-mail headers: `METADATA`, `PKG-INFO` or `WHEEL`. */
export class Headers {
  readonly hasBody: boolean;
  private readonly byKey: Map<string, Header[]>;

  constructor(
    readonly entry: Entry,
    text: string,
  ) {
    const headers: Header[] = [];
    const lines = text.split(/\r\n?|\n/);
    let index = 0;
    for (; index < lines.length; index++) {
      const line = lines[index] ?? '';
      const last = headers.at(-1);
      const [, key, value = ''] = /^([!-9;-~]+):(.*)$/s.exec(line) ?? [];
      if (key)
        headers.push({ key, value: value.trim(), where: { entry: entry.path, line: index + 1, pointer: [key] } });
      else if (last && /^[ \t]/.test(line)) last.value += `${last.value === '' ? '' : '\n'}${line.trim()}`;
      else break;
    }
    this.hasBody = lines.slice(index).some((line) => line.trim() !== '');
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

  at(key: string): Where {
    return this.all(key)[0]?.where ?? { entry: this.entry.path, line: 1, pointer: [key] };
  }
}

export function readHeaders(pkg: Package, entry: Entry): Promise<Headers | undefined> {
  // Python's parser takes a byte-order mark for part of the first key.
  return parseEntry(pkg, entry, { encoding: 'utf-8-without-bom' }, (text) => new Headers(entry, text));
}
