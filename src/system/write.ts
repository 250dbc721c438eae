import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, UsageError } from './errors.js';

/** A name beside `path`, on the same disk, so that a rename can put it in place. */
export function stagingPath(path: string): string {
  return join(dirname(path), `.packgate-${randomUUID()}`);
}

export function writeAll(fd: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; )
    done += writeSync(fd, bytes, done, bytes.length - done, position === undefined ? null : position + done);
}

export function syncFolder(folder: string): void {
  // Windows cannot open a folder, and needs no such step.
  if (process.platform === 'win32') return;
  const fd = openSync(folder, 'r');
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

export function replaceFile(path: string, text: string): void {
  const staged = stagingPath(path);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(staged, text, { flush: true });
    renameSync(staged, path);
  } finally {
    rmSync(staged, { force: true });
  }
}

/** Replaces a file whole or not at all. A device or pipe, such as /dev/stdout, is written in place. */
export function writeWhole(path: string, text: string, shownAs: string = path): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) writeFileSync(path, text);
    else replaceFile(existing ? realpathSync(path) : path, text);
  } catch (problem) {
    throw new UsageError(`cannot write ${shownAs}: ${causeOf(problem)}`);
  }
}
