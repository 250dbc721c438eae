import type { Position } from '../faults/fault.js';

const STEP = 1024;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

interface Line {
  number: number;
  start: number;
}

const FIRST_LINE: Line = { number: 1, start: 0 };

/** The line at `end`, given the line at `from`. */
function advance(text: string, line: Line, from: number, end: number): Line {
  let { number, start } = line;
  for (let at = from; at < end; at++) {
    const code = text.charCodeAt(at);
    const endsLine = code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED);
    if (!endsLine) continue;
    number++;
    start = at + 1;
  }
  return { number, start };
}

/** Turns offsets into lines and columns. It remembers the line at every step, so its memory does not grow with the lines. */
export function positionFinder(text: string): (offset: number) => Required<Position> {
  const lineAtStep = [FIRST_LINE];
  return (offset) => {
    const step = Math.floor(offset / STEP);
    for (let known = lineAtStep.length; known <= step; known++)
      lineAtStep.push(advance(text, lineAtStep[known - 1] ?? FIRST_LINE, (known - 1) * STEP, known * STEP));
    const { number, start } = advance(text, lineAtStep[step] ?? FIRST_LINE, step * STEP, offset);
    return { line: number, column: offset - start + 1 };
  };
}
