import { formatSize, MiB } from '../../../text/units.js';
import { CorruptArchiveError } from '../../errors.js';
import {
  compressionBadChecksum,
  compressionUnsupported,
  compressionWindowTooLarge,
  corruptStream,
} from '../failures.js';

/** libzstd's own default. */
export const MAX_ZSTD_WINDOW_BYTES: number = 128 * MiB;
const ZSTD_ERROR = { windowTooLarge: 16, checksum: 22, dictionary: 32 };

export function zstdFailure(code: number): CorruptArchiveError {
  if (code === ZSTD_ERROR.windowTooLarge)
    return new CorruptArchiveError(
      compressionWindowTooLarge,
      `The zstd window is larger than ${formatSize(MAX_ZSTD_WINDOW_BYTES)}.`,
    );
  if (code === ZSTD_ERROR.checksum)
    return new CorruptArchiveError(compressionBadChecksum, 'The content does not match the zstd checksum.');
  if (code === ZSTD_ERROR.dictionary)
    return new CorruptArchiveError(compressionUnsupported, 'The zstd stream needs an external dictionary.');
  return corruptStream('zstd', `libzstd reports error ${code}`);
}
