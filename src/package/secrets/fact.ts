import type { Sink } from '../../archive/visitor.js';
import { hasUtf8Mark, UTF8_MARK } from '../../documents/encoding.js';
import { KiB } from '../../text/units.js';
import type { Fact } from '../facts.js';
import { normalise } from '../paths.js';
import { isCredentialFile } from './credential-files.js';
import { isEnvFile } from './env-files.js';
import { SecretScanner } from './scanner.js';
import type { Secret } from './secret.js';

/** `content` searches every text file; `names` only the files whose names suggest credentials. */
export type HygieneDepth = 'content' | 'names';

const KNOWN_BINARY = /\.(?:class|so|dll|png|jpe?g|gif|woff2?|wasm|pyc|jar|zip|gz)$/;
const SECRET_NAME =
  /(?:^|\/)(?:\.env(?:\.[^/]*)?|\.npmrc|\.pypirc|[._]netrc|\.git-credentials|(?:credentials|secrets?)(?:\.(?:json|ya?ml|toml|txt|ini))?|id_(?:rsa|dsa|ecdsa|ed25519))$|\.(?:pem|key|p8|ppk|env)$/i;

/** A NUL among this many first bytes marks a binary file, or UTF-16. */
const HEAD_BYTES = KiB;

/** Node.js keeps a string of a megabyte outside the heap, where dead ones pile up until a full collection. */
const PIECE_BYTES = 64 * KiB;

/** Whether a file is there to hold secrets, going by its name. */
export function isNamedLikeSecret(path: string): boolean {
  return SECRET_NAME.test(path);
}

type Decode = (bytes: Buffer) => string;

function utf16Encoding(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, 4);
  if (/^\xff\xfe|^(?:[^\0]\0){2}/.test(start)) return 'utf-16le';
  return /^\xfe\xff|^(?:\0[^\0]){2}/.test(start) ? 'utf-16be' : undefined;
}

/** Undefined for a binary file. Secrets are ASCII, so any other text is read as Latin-1, which is fastest. */
function decoderFor(head: Buffer): Decode | undefined {
  if (!head.subarray(0, HEAD_BYTES).includes(0)) return (bytes) => bytes.toString('latin1');

  const encoding = utf16Encoding(head);
  const decoder = encoding && new TextDecoder(encoding);
  return decoder ? (bytes) => decoder.decode(bytes, { stream: true }) : undefined;
}

function openScan(path: string, size: number, done: (secrets: Secret[]) => void): Sink {
  const scanner = new SecretScanner(path);
  let head: Buffer[] | undefined = [];
  let headLength = 0;
  let decode: Decode | undefined;

  const scan = (bytes: Buffer): void => {
    for (let at = 0; decode && at < bytes.length; at += PIECE_BYTES)
      scanner.write(decode(bytes.length <= PIECE_BYTES ? bytes : bytes.subarray(at, at + PIECE_BYTES)));
  };

  return {
    write(chunk): void {
      if (!head) {
        scan(chunk);
        return;
      }
      headLength += chunk.length;
      if (headLength < Math.min(size, HEAD_BYTES)) {
        // The reader reuses its buffer.
        head.push(Buffer.from(chunk));
        return;
      }
      const bytes = head.length === 0 ? chunk : Buffer.concat([...head, chunk]);
      head = undefined;
      decode = decoderFor(bytes);
      scan(hasUtf8Mark(bytes) ? bytes.subarray(UTF8_MARK.length) : bytes);
    },
    end(): void {
      const secrets = decode ? scanner.end() : [];
      if (secrets.length > 0) done(secrets);
    },
  };
}

export function holdsSecret(bytes: Buffer, path: string): boolean {
  let found = false;
  const scan = openScan(path, bytes.length, () => {
    found = true;
  });
  scan.write(bytes);
  scan.end();
  return found;
}

function secretsFact(isSearched: (path: string) => boolean): Fact<Secret[]> {
  return {
    wants: ({ path, size }) => size > 0 && isSearched(path),
    open: ({ path, size }, done) => openScan(normalise(path), size, done),
  };
}

/** Most names are ruled out by this one quick test, which takes either kind of slash. */
const MAY_HOLD_SECRETS =
  /env|rc$|rc\.ya?ml$|credentials|secret|id_|config|dockercfg$|settings\.xml$|\.(?:pem|key|p8|ppk)$/i;

function suggestsSecrets(storedPath: string): boolean {
  if (!MAY_HOLD_SECRETS.test(storedPath)) return false;
  const path = normalise(storedPath);
  return isNamedLikeSecret(path) || isEnvFile(path) || isCredentialFile(path);
}

export const SECRETS: Record<HygieneDepth, Fact<Secret[]>> = {
  content: secretsFact((path) => !KNOWN_BINARY.test(path)),
  names: secretsFact(suggestsSecrets),
};
