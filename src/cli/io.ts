import { fstatSync, writeSync } from 'node:fs';
import type { TerminalOptions } from '../report/terminal.js';
import { codeOf } from '../system/errors.js';
import { visible } from '../text/escape.js';

export const STDOUT = 1;
export const STDERR = 2;
type Channel = typeof STDOUT | typeof STDERR;

// process.stdout is built on first use, which takes longer than checking a small package. Only a terminal needs it.
function terminalOf(channel: Channel): NodeJS.WriteStream | undefined {
  try {
    const stream = fstatSync(channel).isCharacterDevice()
      ? process[channel === STDOUT ? 'stdout' : 'stderr']
      : undefined;
    return stream?.isTTY ? stream : undefined;
  } catch {
    return undefined;
  }
}

export function isTerminal(channel: Channel): boolean {
  return terminalOf(channel) !== undefined;
}

export function styleFor(channel: Channel): TerminalOptions {
  const terminal = terminalOf(channel);
  const forced = process.env.FORCE_COLOR || undefined;
  return {
    color:
      forced === undefined
        ? Boolean(terminal) && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
        : !/^(?:0|false)$/.test(forced),
    width: terminal?.columns || undefined,
  };
}

/** Writes all of `text`. A reader that has gone away, as `head` does, is no error. */
export function write(channel: Channel, text: string): void {
  const terminal = terminalOf(channel);
  if (terminal) {
    terminal.write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(channel, bytes, done);
    } catch (problem) {
      if (
        codeOf(problem) === 'EPIPE' ||
        codeOf(problem) === 'EOF' ||
        (channel === STDERR && codeOf(problem) !== 'EAGAIN')
      )
        return;
      if (codeOf(problem) !== 'EAGAIN') throw problem;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function say(text: string): void {
  write(STDOUT, `${visible(text)}\n`);
}

export function complain(message: string, details: readonly string[] = []): void {
  write(STDERR, `packgate: ${visible(message)}\n${details.map((line) => `  ${visible(line)}\n`).join('')}`);
}
