import type { Entry } from '../../archive/entry.js';
import type { Position } from '../../faults/fault.js';
import { MiB } from '../../text/units.js';
import { bytesFact } from '../facts.js';
import type { Package } from '../package.js';
import type { ParsedFile } from './imports.js';
import { DECLARATION_FILE } from './mentions.js';
import { parseDeclarations } from './parse-declarations.js';
import type { Syntax } from './syntax.js';

/** Of one package. Parsing them takes about two seconds. */
export const MAX_PARSED_BYTES: number = 16 * MiB;
/** What a second read of the archive fetches, of the files that the first had no room for. */
const MAX_FETCHED_BYTES = 32 * MiB;

export interface SourceFile extends ParsedFile {
  positionOf(offset: number): Required<Position>;
}

/** Finds lines by counting on from the offset that was asked for last, which suits offsets that mostly rise. */
function positionsIn(text: string): SourceFile['positionOf'] {
  let [line, lineStart, lineEnd] = [0, 0, -1];
  return (offset) => {
    if (offset < lineStart) [line, lineStart, lineEnd] = [0, 0, -1];
    while (lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      const lineBreak = text.indexOf('\n', lineStart);
      lineEnd = lineBreak < 0 ? text.length : lineBreak;
    }
    return { line, column: offset - lineStart + 1 };
  };
}

/** Parses the files of a package on request, within a budget. */
export class SourceReader {
  private bytesLeft = MAX_PARSED_BYTES;
  private fetched: Map<Entry, Buffer> | undefined;

  constructor(
    private readonly pkg: Package,
    /** All that may be asked for, so that one more read of the archive will do. */
    private readonly expected: ReadonlySet<Entry>,
  ) {}

  private async bytesOf(entry: Entry): Promise<Buffer | undefined> {
    const { tree, readAgain } = this.pkg;
    const held = tree.bytes(entry);
    if (held) return held;
    const isWanted = (file: Entry): boolean => this.expected.has(file) && !tree.bytes(file);
    this.fetched ??= await readAgain({ ...bytesFact(isWanted), budget: MAX_FETCHED_BYTES });
    return this.fetched.get(entry);
  }

  async read(entry: Entry, declared: Syntax): Promise<SourceFile | 'not-javascript' | 'past-limit'> {
    const bytes = entry.size <= this.bytesLeft ? await this.bytesOf(entry) : undefined;
    if (!bytes) return 'past-limit';
    this.bytesLeft -= entry.size;
    const text = bytes.toString().replace(/^\ufeff/, '');
    const parsed = DECLARATION_FILE.test(entry.path)
      ? parseDeclarations(text)
      : (await import('./parse-script.js')).parseScript(text, declared);
    return parsed ? { ...parsed, positionOf: positionsIn(text) } : 'not-javascript';
  }
}
