import { formatCount } from '../text/units.js';
import { linesOf } from '../util/strings.js';
import { DocumentError } from './document.js';

/** How many more lines the files of one package may have. A parser makes an object of each, so it is bounded. */
export class LineBudget {
  private used = 0;

  constructor(private readonly limit: number) {}

  /** For files that have a few lines for each entry of the archive, or none. */
  static forEntries(count: number, linesPerEntry: number): LineBudget {
    return new LineBudget(100_000 + linesPerEntry * count);
  }

  spendLine(): void {
    this.used++;
    if (this.used > this.limit)
      throw new DocumentError('complexity', `is past the limit of ${formatCount(this.limit)} lines`);
  }

  *linesOf(text: string): Generator<[line: string, number: number]> {
    for (const line of linesOf(text)) {
      this.spendLine();
      yield line;
    }
  }
}
