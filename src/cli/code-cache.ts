import { closeSync, fstatSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

// Node's own compile cache is taken before a file runs, so it lacks every function that V8 compiles on its first call.
// That is a fifth of the time of a small check. This cache is taken afterwards.

/** A cache file starts with a checksum of the source and of the code: V8 checks neither. */
const CHECKSUM_BYTES = 4;

function checksumOf(source: Buffer, code: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(code, crc32(source)));
  return checksum;
}

/** The file holds code to run, so one that another user could have written is passed over. */
function readOwnFile(path: string): Buffer | undefined {
  const fd = openSync(path, 'r');
  try {
    const { uid, mode } = fstatSync(fd);
    const isOwn = !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
    return isOwn ? readFileSync(fd) : undefined;
  } finally {
    closeSync(fd);
  }
}

function readCode(path: string, source: Buffer): Buffer | undefined {
  try {
    const stored = readOwnFile(path);
    const code = stored?.subarray(CHECKSUM_BYTES);
    return code && stored?.subarray(0, CHECKSUM_BYTES).equals(checksumOf(source, code)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(path: string, source: Buffer, code: Buffer): void {
  const staged = `${path}.${process.pid}`;
  try {
    try {
      writeFileSync(staged, Buffer.concat([checksumOf(source, code), code]), { flag: 'wx', mode: 0o600 });
      renameSync(staged, path);
    } finally {
      rmSync(staged, { force: true });
    }
  } catch {
    // Without a cache, the next run is only slower.
  }
}

/**
 * Loads a CommonJS file for later calls of `require`, with the code that an earlier run left in `folder`.
 * Where there was none to use, it gives a function that stores all that has been compiled by its first call.
 */
export function loadWithCodeCache(file: string, folder: string): (() => void) | undefined {
  const source = readFileSync(file);
  const path = join(folder, `packgate-${crc32(file).toString(16)}`);
  const cachedData = readCode(path, source);
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename: file, cachedData });

  const requireBeside = createRequire(file);
  const loaded = Object.assign(new Module(file), { filename: file, loaded: true });
  script.runInThisContext()(loaded.exports, requireBeside, loaded, file, dirname(file));
  requireBeside.cache[file] = loaded;

  if (cachedData && !script.cachedDataRejected) return undefined;
  let isStored = false;
  return () => {
    if (!isStored) writeCode(path, source, script.createCachedData());
    isStored = true;
  };
}
