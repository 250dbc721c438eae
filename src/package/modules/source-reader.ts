import type { Entry } from '../../archive/entry.js';
import { positionFinder } from '../../documents/positions.js';
import type { Position } from '../../faults/fault.js';
import { MiB } from '../../text/units.js';
import { bytesFact } from '../facts.js';
import type { Package } from '../package.js';
import { MAX_PARSED_BYTES } from './budget.js';
import type { ParsedFile } from './imports.js';
import { DECLARATION_FILE } from './mentions.js';
import { parseDeclarations } from './parse-declarations.js';
import type { Syntax } from './syntax.js';

/** Starting the parser costs as much as this much text. */
const LEAST_BYTES_PER_FILE = 1024;
/** A syntax tree takes up to 200 bytes for each mark of punctuation. */
const MAX_PUNCTUATION = 700_000;
/** What a second read of the archive fetches, of the files that the first had no room for. */
const MAX_FETCHED_BYTES = 32 * MiB;

export interface SourceFile extends ParsedFile {
  positionOf(offset: number): Required<Position>;
}

function isTooDense(text: string): boolean {
  if (text.length <= MAX_PUNCTUATION) return false;
  const marks = /[(.,;=[{+*/<>&|!?:`-]/g;
  let count = 0;
  while (marks.test(text)) count++;
  return count > MAX_PUNCTUATION;
}

/** Parses the files of a package on request, within a budget. */
export class SourceReader {
  private bytesLeft = MAX_PARSED_BYTES;
  private parser: typeof import('./parse-script.js') | undefined;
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
    this.bytesLeft -= Math.max(entry.size, LEAST_BYTES_PER_FILE);
    const text = bytes.toString().replace(/^\ufeff/, '');
    if (DECLARATION_FILE.test(entry.path)) return { ...parseDeclarations(text), positionOf: positionFinder(text) };
    if (isTooDense(text)) return 'past-limit';
    this.parser ??= await import('./parse-script.js');
    const parsed = this.parser.parseScript(text, declared);
    return parsed ? { ...parsed, positionOf: positionFinder(text) } : 'not-javascript';
  }
}
