import { UsageError } from '../../../system/errors.js';
import { quote } from '../../../text/message.js';

/** Where a package comes from. */
export interface PackageOrigin {
  location: URL | string;
  /** For the install record: a URL without its credentials and query. */
  shownAs: string;
  /** Lower-case SHA-256 digests that the package must have. */
  digests: string[];
}

function digestOf(text: string): string {
  const hex = text.replace(/^sha256:/i, '').toLowerCase();
  if (!/^[\da-f]{64}$/.test(hex)) throw new UsageError(`the SHA-256 is ${quote(text)}; expected 64 hex digits`);
  return hex;
}

export function parseOrigin(source: string, expectedHash: string | undefined): PackageOrigin {
  const digests = expectedHash === undefined ? [] : [digestOf(expectedHash)];
  if (source.startsWith('file:')) return { location: source.slice('file:'.length), shownAs: source, digests };
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(source)) return { location: source, shownAs: source, digests };

  const url = URL.canParse(source) ? new URL(source) : undefined;
  if (url?.protocol !== 'https:')
    throw new UsageError(`${quote(source)} is not a path, file: or an https URL; plain http is refused`);
  if (url.hash !== '' && !url.hash.startsWith('#sha256='))
    throw new UsageError(`the fragment ${quote(url.hash)} is not #sha256=HEX`);
  if (url.hash !== '') digests.push(digestOf(url.hash.slice('#sha256='.length)));
  if (digests.length === 0)
    throw new UsageError('an https source needs its SHA-256: add #sha256=HEX to the URL, or pass --sha256');
  url.hash = '';
  return { location: url, shownAs: url.origin + url.pathname, digests };
}
