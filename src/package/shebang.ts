import { type Fact, headFact } from './facts.js';

const MAX_LINE_BYTES = 256;
const HASH = 0x23;
const BANG = 0x21;

/** The `#!` line of each file that has one, with its line ending. */
export const SHEBANG: Fact<string> = headFact(
  () => true,
  MAX_LINE_BYTES,
  (head) => (head[0] === HASH && head[1] === BANG ? /^[^\n]*\n?/.exec(head.toString('latin1'))?.[0] : undefined),
);
