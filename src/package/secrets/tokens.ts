import { AWS_KEY_ID, findTokens, GOOGLE_API_KEY } from '../../text/tokens.js';
import { isPlaceholder } from './placeholders.js';
import type { SecretMatch } from './secret.js';

/** How the made-up tokens in the manuals of GitHub, Google, SendGrid and Stripe start, after their prefix. */
const DOCUMENTED = /^(?:16C7e42F292c|1B4a2e778383|SyDaGmWKa4Js|ngeVfQFYQlKU|4eC39HqLyjWD)/;

/** A token is random, so one that is filled up with zeros or with the alphabet was made up. */
const PADDED = /0{8}$|abcdefghijklmnopqrstuvwxyz/i;

const NEARBY = 400;
const AWS_SECRET = /(?<=^|[^A-Za-z0-9+/]|\\[nrt])[A-Za-z0-9+/]{40}(?![A-Za-z0-9+/=])/g;
/** Firebase, Maps, Fonts and the reports on page speed are called from the browser, with a key that every visitor can read. Builds of Chromium ship theirs too. */
const BROWSER_SERVICE =
  /maps\.google|google_?maps|firebase|authDomain|messagingSenderId|mobilesdk_app_id|GCM_SENDER_ID|webfonts\/v|chromeuxreport|pagespeedonline|GOOGLE_DEFAULT_CLIENT_ID/i;

/** A hash in hex has the same length, but only one case. */
function holdsAwsSecret(text: string): boolean {
  return (text.match(AWS_SECRET) ?? []).some((run) => /[a-z]/.test(run) && /[A-Z]/.test(run) && !isPlaceholder(run));
}

/** The tokens that may be real. One that is written several times is found once. */
export function findLiveTokens(text: string): SecretMatch[] {
  const found = new Map<string, SecretMatch>();
  for (const { kind, index, text: token, rest } of findTokens(text)) {
    if (found.has(token) || isPlaceholder(rest) || DOCUMENTED.test(rest) || PADDED.test(rest)) continue;

    const end = index + token.length;
    const nearby = text.slice(Math.max(0, index - NEARBY), end + NEARBY);
    // The id alone is no secret: every signed URL shows one.
    if (kind === AWS_KEY_ID && !holdsAwsSecret(nearby)) continue;

    const excuse = kind === GOOGLE_API_KEY && BROWSER_SERVICE.test(nearby) ? 'public-by-design' : undefined;
    found.set(token, { kind: 'token', what: kind.what, index, end, excuse });
  }
  return [...found.values()];
}
