import type { RuleInfo } from '../../faults/rule-info.js';
import type { ByteStream } from '../byte-stream.js';
import { CorruptArchiveError } from '../errors.js';

export const compressionCorrupt: RuleInfo = {
  id: 'compression/corrupt',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The compressed stream cannot be decoded.',
  why: 'Unpacking fails at the damaged place.',
  example: 'The deflate stream is corrupt: invalid block type.',
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};

export const compressionTruncated: RuleInfo = {
  id: 'compression/truncated',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The compressed stream is cut short.',
  why: 'Unpacking fails at the cut, and the files after it are lost.',
  example: 'The deflate stream is cut short.',
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};

export const compressionBadChecksum: RuleInfo = {
  id: 'compression/bad-checksum',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: "The content does not match the stream's checksum or length.",
  why: 'The bytes changed after they were compressed, and unpackers refuse them.',
  example: 'The content has CRC-32 a00551ab, but the gzip trailer says a0050000.',
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};

export const compressionUnsupported: RuleInfo = {
  id: 'compression/unsupported',
  class: 'unsupported_version',
  level: 'error',
  kind: 'fixed',
  summary: 'The stream needs a decoder feature that packgate lacks.',
  why: 'What cannot be decoded cannot be checked.',
  example: 'The xz stream uses the filter 0x3 in place of LZMA2, which packgate does not know.',
  fix: 'Compress with default filters and checks.',
};

export const compressionWindowTooLarge: RuleInfo = {
  id: 'compression/window-too-large',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'fixed',
  summary: 'The stream needs a decoder window above 256 MiB (xz, LZMA) or 128 MiB (zstd).',
  why: 'A decoder must hold the whole window in memory, and most refuse one of this size by default.',
  example: 'The xz dictionary is larger than 256 MiB.',
  fix: 'Compress with a standard preset: up to `xz -9`, or `zstd --long=27`.',
};

export function cutShort(codecId: string): CorruptArchiveError {
  return new CorruptArchiveError(compressionTruncated, `The ${codecId} stream is cut short.`);
}

export function corruptStream(codecId: string, cause: string): CorruptArchiveError {
  return new CorruptArchiveError(compressionCorrupt, `The ${codecId} stream is corrupt: ${cause}.`);
}

export function inflateFailure(zlibCode: string | undefined, message: string): CorruptArchiveError {
  return zlibCode === 'Z_BUF_ERROR' ? cutShort('deflate') : corruptStream('deflate', message);
}

export function unsupportedStream(codecId: string, feature: string): CorruptArchiveError {
  return new CorruptArchiveError(
    compressionUnsupported,
    `The ${codecId} stream uses ${feature}, which packgate does not know.`,
  );
}

/** The next bytes, without a copy. They are valid until the input is read again. */
export async function borrowExactly(input: ByteStream, length: number, codecId: string): Promise<Buffer> {
  const upcoming = await input.peek(length);
  if (upcoming.length < length) throw cutShort(codecId);
  input.skip(length);
  return upcoming.subarray(0, length);
}

export async function takeExactly(input: ByteStream, length: number, codecId: string): Promise<Buffer> {
  return Buffer.from(await borrowExactly(input, length, codecId));
}
