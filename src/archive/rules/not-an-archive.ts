import type { RuleInfo } from '../../faults/rule-info.js';
import { plural } from '../../text/units.js';
import { CorruptArchiveError } from '../errors.js';
import { archiveTruncated } from './truncated.js';

export const archiveEmptyFile: RuleInfo = {
  id: 'archive/empty-file',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The file has no bytes.',
  why: 'There is nothing to install: the step that should have written the file failed, or had not finished.',
  example: 'The file is empty (0 bytes).',
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};

export const archiveNotAnArchive: RuleInfo = {
  id: 'archive/not-an-archive',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The file is neither a tar nor a zip archive.',
  why: 'No installer can unpack it, whatever its name says.',
  example: 'The file is plain text, not a tar or zip archive.',
  fix: 'Check the step that made the file, or leave it out with a `!` pattern.',
};

export const archiveHtmlPage: RuleInfo = {
  id: 'archive/html-page',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: "A web page was saved under an archive's name.",
  why: 'Users would get the page in place of the package.',
  example: 'The file is an HTML page, not an archive.',
  fix: 'A download saved an error or login page. Check the URL and credentials, and use `curl --fail`.',
};

export const archiveLfsPointer: RuleInfo = {
  id: 'archive/lfs-pointer',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The file is a Git LFS pointer, not its content.',
  why: 'Users would get three lines of text in place of the package.',
  example: 'The file is a Git LFS pointer to 4,096 bytes, not the archive itself.',
  fix: 'Run `git lfs pull`, or set `lfs: true` on actions/checkout.',
};

const OTHER_FORMATS: [RegExp, string][] = [
  [/^7z\xbc\xaf/, 'a 7z archive'],
  [/^Rar!/, 'a RAR archive'],
  [/^LZIP/, 'lzip data'],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these bytes are the formats' magic numbers
  [/^\x04"M\x18|^\x02!L\x18/, 'LZ4 data'],
  [/^.\x9d/s, 'data from the old `compress` program'],
  [/^]\0\0/, 'data in the old .lzma format'],
  [/^!<arch>/, 'an ar archive or Debian package'],
  [/^\xed\xab\xee\xdb/, 'an RPM package'],
  [/^%PDF/, 'a PDF document'],
  [/^.ELF/, 'an ELF program'],
  [/^.\x8b/s, 'gzip data'],
  [/^PK/, 'a zip archive'],
  [/^\s*[{[]\s*["{]/, "JSON text, perhaps a server's error reply"],
  [/^\s*<\?xml|^\s*<Error>/, "XML text, perhaps a server's error reply"],
  [/^[\t\n\r -~]+$/, 'plain text'],
];
/** A name, its padding, and the start of the mode field. */
const TAR_HEADER_START = /^[^\0]{1,99}\0+[0-7 ]{6}/;

/** Says what a file, or the content of a stream of the codec `codecId`, is when it is no archive. */
export function diagnose(
  head: Buffer,
  { codecId, fileName = '' }: { codecId?: string; fileName?: string },
): CorruptArchiveError {
  const subject = codecId ? `The content of the ${codecId} stream` : 'The file';
  const isUtf16 = head[0] === 0xff && head[1] === 0xfe;
  const text = isUtf16 ? head.toString('utf16le', 2) : head.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  if (head.length === 0) return new CorruptArchiveError(archiveEmptyFile, `${subject} is empty (0 bytes).`);
  if (text.startsWith('version https://git-lfs')) {
    const size = /^size (\d+)/m.exec(text)?.[1];
    const target = size ? ` to ${plural(Number(size), 'byte')}` : '';
    return new CorruptArchiveError(
      archiveLfsPointer,
      `${subject} is a Git LFS pointer${target}, not the archive itself.`,
    );
  }
  if (/^\s*</.test(text) && /<(!doctype html|html|head|body|title|h1)\b/i.test(text))
    return new CorruptArchiveError(archiveHtmlPage, `${subject} is an HTML page, not an archive.`);
  if (!codecId && text.startsWith('PK\x03\x04'))
    return new CorruptArchiveError(
      archiveTruncated,
      'The file starts as a zip but has no end record: it is cut short.',
    );
  if (head.length < 512 && TAR_HEADER_START.test(text))
    return new CorruptArchiveError(archiveTruncated, `${subject} is cut short inside its first tar header.`);

  const expected = codecId ? 'a tar archive' : 'a tar or zip archive';
  if (isUtf16) {
    const cause = "PowerShell's > operator does this to binary output";
    return new CorruptArchiveError(archiveNotAnArchive, `${subject} is UTF-16 text, not ${expected}; ${cause}.`);
  }
  // Brotli has no magic number.
  const byName = /\.br$/i.test(fileName) ? 'Brotli data by its name' : undefined;
  const kind = OTHER_FORMATS.find(([pattern]) => pattern.test(text))?.[1] ?? byName;
  return new CorruptArchiveError(archiveNotAnArchive, `${subject} is ${kind ? `${kind}, ` : ''}not ${expected}.`);
}
