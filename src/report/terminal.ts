import { visible } from '../text/escape.js';

export interface TerminalOptions {
  color?: boolean;
  /** Wrap prose at this many columns. */
  width?: number;
}

const CODES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  blue: [34, 39],
  cyan: [36, 39],
} as const;

export type Style = keyof typeof CODES;
/** Every text passes through this, which makes it safe before it adds colour. */
export type Paint = (text: string, ...styles: Style[]) => string;

export function painter({ color }: TerminalOptions): Paint {
  return (text, ...styles) =>
    (color ? styles : []).reduce(
      (inner, style) => `\x1b[${CODES[style][0]}m${inner}\x1b[${CODES[style][1]}m`,
      visible(text),
    );
}

export function wrap(text: string, width: number = Infinity): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const line = lines.at(-1);
    if (line !== undefined && line.length + 1 + word.length <= width) lines[lines.length - 1] = `${line} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Pads each column but the last; the columns in `alignRight` hold numbers. */
export function columns(rows: readonly (readonly string[])[], alignRight: readonly number[] = []): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
  const pad = (cell: string, index: number, row: readonly string[]): string => {
    if (alignRight.includes(index)) return cell.padStart(widths[index] ?? 0);
    return index === row.length - 1 ? cell : cell.padEnd(widths[index] ?? 0);
  };
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export function joinLines(lines: readonly string[]): string {
  return lines.length === 0 ? '' : `${lines.join('\n')}\n`;
}
