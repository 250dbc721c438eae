import type { Fault } from '../model/rule.js';
import { plural } from '../model/units.js';
import { fault } from './rules.js';

const OTHER_FORMATS: [RegExp, string][] = [
  [/^7z\xbc\xaf/, 'a 7z archive'],
  [/^Rar!/, 'a RAR archive'],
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

/** Says what a file, or the content of its `compression`, is when it is no archive. */
export function diagnose(head: Buffer, compression?: string): Fault {
  const subject = compression ? `The content of the ${compression} stream` : 'The file';
  const isUtf16 = head[0] === 0xff && head[1] === 0xfe;
  const text = isUtf16 ? head.toString('utf16le', 2) : head.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  if (head.length === 0) return fault('archive/empty-file', `${subject} is empty (0 bytes).`);
  if (text.startsWith('version https://git-lfs')) {
    const size = /^size (\d+)/m.exec(text)?.[1];
    return fault(
      'archive/lfs-pointer',
      `${subject} is a Git LFS pointer${size ? ` to ${plural(Number(size), 'byte')}` : ''}, not the archive itself.`,
    );
  }
  if (/^\s*</.test(text) && /<(!doctype html|html|head|body|title|h1)\b/i.test(text)) {
    return fault('archive/html-page', `${subject} is an HTML page, not an archive.`);
  }
  if (!compression && text.startsWith('PK\x03\x04')) {
    return fault('archive/truncated', 'The file starts as a zip but has no end record: it is cut short.');
  }
  if (head.length < 512 && /^[^\0]{1,99}\0+[0-7 ]{6}/.test(text)) {
    return fault('archive/truncated', `${subject} is cut short inside its first tar header.`);
  }
  const kind = OTHER_FORMATS.find(([pattern]) => pattern.test(text))?.[1];
  const expected = compression ? 'a tar archive' : 'a tar or zip archive';
  if (isUtf16)
    return fault(
      'archive/not-an-archive',
      `${subject} is UTF-16 text, not ${expected}; PowerShell's > operator does this to binary output.`,
    );
  return fault(
    'archive/not-an-archive',
    kind ? `${subject} is ${kind}, not ${expected}.` : `${subject} is not ${expected}.`,
  );
}
