import { resolve } from 'node:path';
import type { TerminalOptions } from '../report/terminal.js';
import { protectFromOverwriting } from '../run/destinations.js';
import { writeWhole } from '../system/write.js';
import type { Call } from './call.js';
import { STDOUT, styleFor, write } from './io.js';

/** Where a command's result goes: the file that `--output` names, or standard output. */
export interface Output {
  style: TerminalOptions;
  write(text: string): void;
}

/** Refuses at once to write over an archive or one of the command's arguments. */
export function outputOf(call: Call): Output {
  const path = call.value('output');
  if (path === undefined || path === '-') return { style: styleFor(STDOUT), write: (text) => write(STDOUT, text) };
  protectFromOverwriting(
    process.cwd(),
    [path],
    call.arguments.map((argument) => resolve(argument)),
  );
  return { style: {}, write: (text) => writeWhole(resolve(path), text, path) };
}
