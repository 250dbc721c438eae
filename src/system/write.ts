import { randomUUID } from 'node:crypto';
import {
  chmodSync,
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
import { isSameFile } from './paths.js';

/** A name beside `path`, on the same disk, so that a rename can put it in place. */
export function stagingPath(path: string): string {
  return join(dirname(path), `.packgate-${randomUUID()}`);
}

/** What a run that was killed may have left behind. */
export function isStagingName(name: string): boolean {
  return /^\.packgate-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(name);
}

/** Puts a finished file in the place of `path`, with the permissions of any file that was there. */
export function moveIntoPlace(staged: string, path: string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing) chmodSync(staged, existing.mode & 0o777);
  renameSync(staged, path);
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
    // Never more open than the file that it replaces, not even for a moment.
    const mode = statSync(path, { throwIfNoEntry: false })?.mode;
    writeFileSync(staged, text, { flush: true, mode });
    moveIntoPlace(staged, path);
  } finally {
    rmSync(staged, { force: true });
  }
}

/** The descriptor that a path such as /dev/stdout stands for. */
function descriptorOf(path: string): number | undefined {
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return number === undefined ? [1, 2].find((fd) => isSameFile(fd, path)) : Number(number);
}

/** Replaces a file whole or not at all. A device or pipe, such as /dev/stdout, is written in place. */
export function writeWhole(path: string, text: string, shownAs: string = path): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // The shell has opened this file, and has chosen whether to append.
    const fd = existing?.isFile() ? descriptorOf(path) : undefined;
    if (fd !== undefined) writeAll(fd, Buffer.from(text));
    else if (existing && !existing.isFile()) writeFileSync(path, text);
    else replaceFile(existing ? realpathSync(path) : path, text);
  } catch (problem) {
    throw new UsageError(`cannot write ${shownAs}: ${causeOf(problem)}`);
  }
}
