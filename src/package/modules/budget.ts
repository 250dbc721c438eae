import { MiB } from '../../text/units.js';
import type { Resolution } from './resolver.js';

/** How many imports of one package are resolved. The largest real packages have about 30,000. */
export const MAX_IMPORTS = 150_000;
/** How many of them may lead nowhere. Each of those takes far longer. */
const MAX_DEAD_ENDS = 10_000;
/** Of one package. Parsing them takes about two seconds. */
export const MAX_PARSED_BYTES: number = 16 * MiB;

/** Bounds the work of resolving. */
export class ImportBudget {
  private importsLeft = MAX_IMPORTS;
  private deadEndsLeft = MAX_DEAD_ENDS;

  get isSpent(): boolean {
    return this.importsLeft < 0 || this.deadEndsLeft < 0;
  }

  /** Resolving takes longer from a longer path, so an import in a file of an absurd depth counts as many. */
  spend(from: string, { files, failure }: Resolution): void {
    this.importsLeft -= 1 + Math.floor(from.length / 200) ** 2;
    if (failure && files.length === 0) this.deadEndsLeft--;
  }
}
