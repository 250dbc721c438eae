// Reading odds from one table that never moves is a twentieth faster than from a field. So each decoder keeps a table
// of its own, and works on a copy of it in `ODDS`. That is copied back only when another decoder takes its turn.

/** Enough for LZMA's largest settings. What is never touched takes no memory. */
const MAX_CONTEXTS = 2 ** 22;

/** The odds of a zero, for each context of the decoder that is at work. */
export const ODDS: Uint16Array = new Uint16Array(MAX_CONTEXTS);

let inUse: Uint16Array | undefined;

function switchTo(table: Uint16Array): void {
  inUse?.set(ODDS.subarray(0, inUse.length));
  inUse = table;
}

/** Makes `ODDS` stand for this table, until another is used or reset. */
export function useOdds(table: Uint16Array): void {
  if (table === inUse) return;
  switchTo(table);
  ODDS.set(table);
}

/** As `useOdds`, with the same odds in every context. */
export function resetOdds(table: Uint16Array, odds: number): void {
  if (table !== inUse) switchTo(table);
  ODDS.fill(odds, 0, table.length);
}
