import { bareValue, isPlaceholder } from './placeholders.js';
import type { SecretMatch } from './secret.js';

interface CredentialFile {
  name: RegExp;
  /** Its groups are a setting and the value. A match without them is a comment. */
  setting: RegExp;
  /** For a name that other files have too: what this one must hold. */
  holds?: string;
}

const CREDENTIAL_FILES: readonly CredentialFile[] = [
  {
    name: /(?:^|\/)\.npmrc$/i,
    setting: /^(?![ \t]*[#;])(?:.{0,500}:|[ \t]*)(_authToken|_auth|_password)[ \t]*=(.*)$/gm,
  },
  { name: /(?:^|\/)\.yarnrc\.ya?ml$/i, setting: /^[ \t]*(npmAuthToken|npmAuthIdent)[ \t]*:(.*)$/gm },
  { name: /(?:^|\/)\.pypirc$/i, setting: /^[ \t]*(password)[ \t]*[=:](.*)$/gm },
  { name: /(?:^|\/)[._]netrc$/i, setting: /^(?![ \t]*#)(?:.{0,500}[ \t])?(password)[ \t]+(\S+)/gm },
  { name: /(?:^|\/)\.git-credentials$/i, setting: /^[ \t]*(https?):\/\/[^:@/\s]*:([^@\s]*)@/gm },
  { name: /(?:^|\/)\.aws\/credentials$/i, setting: /^[ \t]*(aws_secret_access_key|aws_session_token)[ \t]*=(.*)$/gim },
  { name: /(?:^|\/)\.cargo\/credentials[^/]*$/i, setting: /^[ \t]*(token)[ \t]*=(.*)$/gm },
  { name: /(?:^|\/)\.?gem\/credentials$/i, setting: /^:?(\w{1,100}|https?:\/\/\S{1,200}): (.*)$/gm },
  { name: /(?:^|\/)\.dockercfg$/i, setting: /"(auth)"\s{0,20}:\s{0,20}"([^"]{0,5000})"/g },
  {
    name: /(?:^|\/)(?:config\.json|\.dockerconfigjson)$/i,
    holds: '"auths"',
    setting: /"(auth|identitytoken|password)"\s{0,20}:\s{0,20}"([^"]{0,5000})"/g,
  },
  {
    name: /(?:^|\/)settings\.xml$/i,
    holds: '<server>',
    // Maven puts braces around a password that it has encrypted.
    setting: /<!--.*?(?:-->|$)|<(password|passphrase)>([^<{]{0,500})</gs,
  },
];

const CREDENTIAL_NAME = new RegExp(CREDENTIAL_FILES.map(({ name }) => name.source).join('|'), 'i');

export function isCredentialFile(path: string): boolean {
  return CREDENTIAL_NAME.test(path);
}

export function findCredentials(text: string, path: string): SecretMatch[] {
  const file = isCredentialFile(path) && CREDENTIAL_FILES.find(({ name }) => name.test(path));
  if (!file || !text.includes(file.holds ?? '')) return [];

  const secrets: SecretMatch[] = [];
  for (const { 0: whole, 1: setting, 2: value = '', index } of text.matchAll(file.setting)) {
    if (setting === undefined || isPlaceholder(bareValue(value))) continue;
    const what = /^https?$/.test(setting) ? 'a password in a URL' : `a value for ${setting}`;
    secrets.push({ kind: 'credentials-file', what, index, end: index + whole.length });
  }
  return secrets;
}
