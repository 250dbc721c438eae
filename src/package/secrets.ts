import { tryDecodeText } from '../documents/encoding.js';
import { positionFinder } from '../documents/positions.js';
import { TOKEN_PATTERN } from '../text/redact.js';
import { MiB } from '../text/units.js';
import { MAX_FIELD_LENGTH } from '../util/fields.js';
import { type Fact, headFact } from './facts.js';
import { normalise } from './paths.js';

/** Where a secret is and what kind it is. Its value never leaves this file. */
export interface Secret {
  kind: 'private-key' | 'token' | 'credentials-file' | 'env-secret';
  line: number;
  column: number;
  what: string;
}

const TOKEN_ISSUERS: Record<string, string> = { npm: 'an npm token', ghp: 'a GitHub token', pyp: 'a PyPI token' };
const TOKEN_PREFIX = /^(?:npm_|ghp_|pypi-AgE)/;
/** One quick search, which spares most files the slower patterns. */
const MARKERS = /PRIVATE KEY|npm_|ghp_|pypi-AgE/;
const KEY_HEADER = /-----BEGIN (?:[A-Z0-9]+ ){0,3}PRIVATE KEY(?: BLOCK)?-----/g;
const MIN_KEY_BODY = 50;
const KEY_START_LENGTH = 1000;
const ENV_FILE = /(?:^|\/)\.env(?:\.[^/]+)?$/i;
const ENV_TEMPLATE = /\.(?:example|sample|template|dist|d\.ts)$/i;

/** For each kind of credentials file, a pattern whose groups are a setting and its value. */
const CREDENTIALS: [file: RegExp, setting: RegExp][] = [
  [/(?:^|\/)\.npmrc$/i, /^(?![ \t]*[#;])(?:.{0,500}:|[ \t]*)(_authToken|_auth|_password)[ \t]*=(.*)$/gm],
  [/(?:^|\/)\.pypirc$/i, /^[ \t]*(password)[ \t]*[=:](.*)$/gm],
  [/(?:^|\/)[._]netrc$/i, /^(?![ \t]*#)(?:.{0,500}[ \t])?(password)[ \t]+(\S+)/gm],
  [/(?:^|\/)\.git-credentials$/i, /^[ \t]*(https?):\/\/[^:@/\s]*:([^@\s]*)@/gm],
  [/(?:^|\/)\.aws\/credentials$/i, /^[ \t]*(aws_secret_access_key|aws_session_token)[ \t]*=(.*)$/gim],
  [/(?:^|\/)\.cargo\/credentials[^/]*$/i, /^[ \t]*(token)[ \t]*=(.*)$/gm],
];
const ENV_SETTING = /^[ \t]*(?:export[ \t]+)?(?=[\w.]*?(?:SECRET|TOKEN|PASSWORD|KEY))([\w.]{1,200})[ \t]*=(.*)$/gim;
const SUGGESTIVE_NAME =
  /(?:^|[\\/])(?:\.env(?:\.[^\\/]*)?|\.npmrc|\.pypirc|[._]netrc|\.git-credentials|(?:credentials|secrets?)(?:\.(?:json|ya?ml|toml|txt|ini))?|id_(?:rsa|dsa|ecdsa|ed25519))$|\.(?:pem|key|p8)$/i;

export function suggestsCredentials(path: string): boolean {
  return SUGGESTIVE_NAME.test(path);
}

export function isEnvFile(path: string): boolean {
  return ENV_FILE.test(path) && !ENV_TEMPLATE.test(path);
}

function isPlaceholder(written: string): boolean {
  const value = written
    .slice(0, MAX_FIELD_LENGTH)
    .replace(/(?:^|\s)#.*$/, '')
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2');
  return (
    /^$|^\$\{.*\}$|^\$[A-Z_]+$|^\{\{.*\}\}$|^<.*>$|example|changeme|your/i.test(value) || new Set(value).size === 1
  );
}

const SOURCE_PUNCTUATION = ' \t"\'`+,\\';

/** A line of a key without what source code puts around it. A plus sign is base64 too, so it goes only after a quote. */
function withoutPunctuation(line: string): string {
  let start = 0;
  while (start < line.length && SOURCE_PUNCTUATION.includes(line.charAt(start))) start++;
  let end = line.length;
  while (end > start && SOURCE_PUNCTUATION.includes(line.charAt(end - 1))) end--;
  while (line[end] === '+' && end > start) end++;
  return line.slice(start, end);
}

/** Whether base64 follows the header, through line breaks, their escapes, and the quotes of source code. */
function hasKeyBody(text: string, start: number): boolean {
  const next = text.slice(start, start + KEY_START_LENGTH);
  const after = next
    .split('-----', 1)
    .join('')
    .replace(/\\+([rn]?)/g, (backslashes, letter) => (letter ? '\n' : backslashes))
    .replace(/^[ \t]*(?:Proc-Type|DEK-Info|Version|Comment):.*$/gm, '');
  let body = '';
  for (const line of after.split(/[\r\n]+/)) {
    const bare = withoutPunctuation(line);
    const [base64 = ''] = /^[A-Za-z0-9+/=]*/.exec(bare) ?? [];
    // Words of prose or code are short; a key's lines are not.
    if (bare !== '' && base64.length < 16) break;
    body += base64;
    if (base64 !== bare) break;
  }
  // Only its start: one real key in a thousand spells "your" somewhere by chance.
  return body.length >= MIN_KEY_BODY && !isPlaceholder(body.slice(0, MIN_KEY_BODY));
}

function asText(bytes: Buffer): string | undefined {
  if (!bytes.subarray(0, 1024).includes(0)) return bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const hasUtf16Shape =
    bytes.length >= 4 &&
    (/^(fffe|feff)/.test(bytes.toString('hex', 0, 2)) ||
      /^(?:(?:[^\0]\0){2}|(?:\0[^\0]){2})/.test(bytes.toString('latin1', 0, 4)));
  return hasUtf16Shape ? tryDecodeText(bytes) : undefined;
}

/** The first secret of each kind in a text file; `path` uses forward slashes. */
export function findSecrets(bytes: Buffer, path: string): Secret[] {
  const text = asText(bytes);
  const secrets: Secret[] = [];
  if (text === undefined) return secrets;
  const findFirst = (
    kind: Secret['kind'],
    pattern: RegExp,
    describe: (match: RegExpExecArray) => string | false,
  ): void => {
    for (const match of text.matchAll(pattern)) {
      const what = describe(match);
      if (!what) continue;
      secrets.push({ kind, what, ...positionFinder(text)(match.index) });
      return;
    }
  };
  const setting = ([, name = '', value = '']: RegExpExecArray): string | false => {
    if (isPlaceholder(value)) return false;
    return name.startsWith('http') ? 'a password in a URL' : `a value for ${name}`;
  };

  if (suggestsCredentials(path) || path.includes('.cargo/')) {
    const pattern = CREDENTIALS.find(([file]) => file.test(path))?.[1];
    if (pattern) findFirst('credentials-file', pattern, setting);
    if (isEnvFile(path)) findFirst('env-secret', ENV_SETTING, setting);
  }
  if (MARKERS.test(text)) {
    if (secrets.length === 0)
      findFirst(
        'token',
        TOKEN_PATTERN,
        ([token]) => !isPlaceholder(token.replace(TOKEN_PREFIX, '')) && (TOKEN_ISSUERS[token.slice(0, 3)] ?? false),
      );
    findFirst('private-key', KEY_HEADER, (match) => hasKeyBody(text, match.index + match[0].length) && 'a private key');
  }
  return secrets;
}

/** `content` searches every text file; `names` only the files whose names suggest credentials. */
export type HygieneDepth = 'content' | 'names';

const MAX_TEXT_BYTES = MiB;
const KNOWN_BINARY = /\.(?:class|so|dll|png|jpe?g|gif|woff2?|wasm|pyc|jar|zip|gz)$/;

function secretsFact(isSearched: (path: string) => boolean): Fact<Secret[]> {
  return headFact(
    ({ size, path }) => size <= MAX_TEXT_BYTES && isSearched(path),
    MAX_TEXT_BYTES,
    (bytes, entry) => {
      const secrets = findSecrets(bytes, normalise(entry.path));
      return secrets.length > 0 ? secrets : undefined;
    },
  );
}

export const SECRETS: Record<HygieneDepth, Fact<Secret[]>> = {
  content: secretsFact((path) => !KNOWN_BINARY.test(path)),
  names: secretsFact(suggestsCredentials),
};
