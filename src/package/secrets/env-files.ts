import { bareValue, isPlaceholder } from './placeholders.js';
import type { SecretMatch } from './secret.js';

const DOT_ENV = /(?:^|\/)\.env(?:\.[^/]+)?$/i;
const OTHER_ENV = /(?:\.env|(?:^|\/)\.envrc(?:\.[^/]+)?)$/i;
const TEMPLATE = /\.(?:example|sample|template|dist|d\.ts)$|(?:^|[/._-])(?:example|sample|template)\.env$/i;

const SETTING = /^[ \t]*(?:export[ \t]+)?([\w.]{1,200})[ \t]*=(.*)$/gm;

/** These match a name that is written in capitals, with an underscore after each word. */
const SECRET_WORD =
  /(?:SECRETS?|TOKEN|PASSWORD|PASSWD|PASSPHRASE|(?:^|_|API|ACCESS|SECRET|PRIVATE|AUTH)KEY|(?:^|_)PASS|_PWD)\d*_/;
const ABOUT_A_SECRET =
  /_(?:TTL|LIFETIME|TIMEOUT|EXPIR[A-Z]*(?:_IN)?|AGE|SECONDS|MINUTES|HOURS|DAYS|UR[LI]|ENDPOINT|HOST|PATH|FILE|DIR|ID|ARN|NAME|HEADER|PREFIX|TYPE|ALGORITHM|ISSUER|AUDIENCE|LENGTH|SIZE|ROUNDS)_$/;
const PUBLIC_KEY = /(?:PUBLIC|PUBLISHABLE|SITE)_(?!.*(?:SECRET|PASSWORD))/;
const SWITCH_OR_PATH = /^(?:true|false|yes|no|on|off|null|none|(?:\.{1,2}|~)\/.*|\/.*\.\w{2,4})$/i;

/** A `.env` file, which holds one machine's settings. */
export function isDotEnvFile(path: string): boolean {
  return DOT_ENV.test(path) && !TEMPLATE.test(path);
}

/** Also `NAME.env` and `.envrc`, which projects often ship on purpose. */
export function isEnvFile(path: string): boolean {
  return (DOT_ENV.test(path) || OTHER_ENV.test(path)) && !TEMPLATE.test(path);
}

function namesSecret(name: string): boolean {
  const words = `${name.replace(/(?<=[a-z])(?=[A-Z])|\./g, '_').toUpperCase()}_`;
  return SECRET_WORD.test(words) && !ABOUT_A_SECRET.test(words) && !PUBLIC_KEY.test(words);
}

export function findEnvSecrets(text: string, path: string): SecretMatch[] {
  if (!isEnvFile(path)) return [];

  const secrets: SecretMatch[] = [];
  for (const { 0: line, 1: name = '', 2: written = '', index } of text.matchAll(SETTING)) {
    if (!namesSecret(name)) continue;
    const value = bareValue(written);
    if (!isPlaceholder(value) && !SWITCH_OR_PATH.test(value))
      secrets.push({ kind: 'env-secret', what: `a value for ${name}`, index, end: index + line.length });
  }
  return secrets;
}
