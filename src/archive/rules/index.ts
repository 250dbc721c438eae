// The rules that reading an archive can break. Each is declared in the file that detects it.
export { compressionTrailingData } from '../codecs/decompress.js';
export {
  compressionBadChecksum,
  compressionCorrupt,
  compressionTruncated,
  compressionUnsupported,
  compressionWindowTooLarge,
} from '../codecs/failures.js';
export { compressionBadHeader } from '../codecs/gzip.js';
export { arBadHeader } from '../containers/ar/rules.js';
export * from '../containers/cpio/rules.js';
export * from '../containers/rpm/rules.js';
export { tarConflictingHeaders } from '../containers/tar/conflicts.js';
export { tarGnuOnly, tarSizeOnNonFile, tarUnknownType } from '../containers/tar/entry-type.js';
export { tarGlobalOverride } from '../containers/tar/extensions.js';
export { tarBadHeader } from '../containers/tar/header.js';
export { tarBadExtension } from '../containers/tar/pax.js';
export { tarSkippedHeader } from '../containers/tar/skipped-header.js';
export { tarEntryAfterEnd, tarNoEndMarker, tarTrailingData } from '../containers/tar/trailer.js';
export { zipBadContent, zipBadCrc } from '../containers/zip/content.js';
export { zipAmbiguousEnd, zipBadDirectory, zipMultiDisk, zipTrailingData } from '../containers/zip/end-record.js';
export { zipAmbiguousType } from '../containers/zip/entry-type.js';
export { zipHiddenData, zipLocalMismatch, zipOverlap } from '../containers/zip/local-header.js';
export { zipBadName } from '../containers/zip/names.js';
export { zipDirectoryWithContent, zipEncrypted, zipUnsupportedMethod } from '../containers/zip/openable.js';
export * from './metadata-too-large.js';
export * from './nesting.js';
export { archiveEmptyFile, archiveHtmlPage, archiveLfsPointer, archiveNotAnArchive } from './not-an-archive.js';
export * from './nul-in-name.js';
export * from './truncated.js';
export { archiveUnreadable } from './unreadable.js';
