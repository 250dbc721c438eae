/** A kind of access token whose shape is sure enough to tell it from other text. */
export interface TokenKind {
  /** As a message names it. */
  what: string;
  prefix: RegExp;
  rest: RegExp;
  /** Its prefix is short enough to turn up in base64 by chance, so it must stand apart from such text. */
  standsApart?: boolean;
}

export const AWS_KEY_ID: TokenKind = {
  what: 'an AWS key pair',
  prefix: /A[KS]IA/,
  rest: /[A-Z0-9]{16}/,
  standsApart: true,
};

export const GOOGLE_API_KEY: TokenKind = {
  what: 'a Google API key',
  prefix: /AIza/,
  rest: /[\w-]{35}/,
  standsApart: true,
};

const TOKEN_KINDS: readonly TokenKind[] = [
  { what: 'an npm token', prefix: /npm_/, rest: /[A-Za-z0-9]{36}/ },
  { what: 'a PyPI token', prefix: /pypi-AgE/, rest: /[\w-]{50,900}/ },
  {
    what: 'a GitHub token',
    prefix: /gh[pousr]_/,
    rest: /[A-Za-z0-9]{36}(?:[A-Za-z0-9]{40})?|\d{1,12}_eyJ[\w.-]{36,900}/,
  },
  { what: 'a GitHub token', prefix: /github_pat_/, rest: /\w{82}/ },
  {
    what: 'a GitLab token',
    prefix: /gl(?:pat|dt|rtr?|cbt|ptt|ft|imt|agent|oas|soat|ffct)-/,
    rest: /(?![a-z_-]{20})[\w-]{20,300}(?:\.\w{2}\.\w{9}|\.\w{9})?/,
  },
  AWS_KEY_ID,
  GOOGLE_API_KEY,
  { what: 'a Google OAuth client secret', prefix: /GOCSPX-/, rest: /[\w-]{28}/ },
  { what: 'a Slack token', prefix: /xox[abeprs]-|xapp-/, rest: /(?:[A-Z0-9]{1,15}-){1,4}[A-Za-z0-9]{24,300}/ },
  { what: 'a Slack webhook', prefix: /slack\.com\/services\//, rest: /T\w{8,12}\/B\w{8,12}\/[A-Za-z0-9]{24}/ },
  { what: 'a Stripe key', prefix: /[sr]k_live_/, rest: /[A-Za-z0-9]{24,250}/ },
  { what: 'an Anthropic key', prefix: /sk-ant-/, rest: /[a-z]{3,5}\d\d-[\w-]{80,200}/ },
  {
    what: 'an OpenAI key',
    prefix: /sk-/,
    rest: /[\w-]{20,100}T3BlbkFJ[\w-]{20,100}|(?:proj|svcacct|admin)-(?![a-z_-]{20})[\w-]{48,200}/,
  },
  { what: 'a SendGrid key', prefix: /SG\./, rest: /[\w-]{22}\.[\w-]{43}/ },
  // Names in code are written in words, so they have no digit, or no capital, this early.
  {
    what: 'a crates.io token',
    prefix: /cio/,
    rest: /(?=[A-Za-z]{0,30}\d)(?=[a-z0-9]{0,30}[A-Z])[A-Za-z0-9]{32}/,
    standsApart: true,
  },
  { what: 'a NuGet key', prefix: /oy2/, rest: /[a-z0-9]{43}/, standsApart: true },
  { what: 'a RubyGems key', prefix: /rubygems_/, rest: /[0-9a-f]{48}/ },
];

export interface Token {
  kind: TokenKind;
  index: number;
  text: string;
  /** Without its prefix. */
  rest: string;
}

/** Every token is a run of at least this many of these characters. An AWS key id is the shortest. */
const MIN_TOKEN_LENGTH = 20;
const TOKEN_CHARACTER = /[\w./-]/;
const IS_TOKEN_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(TOKEN_CHARACTER.test(String.fromCharCode(code))),
);

/** One search for all prefixes, so that a run is gone through once. */
const PREFIXES = new RegExp(TOKEN_KINDS.map(({ prefix }) => prefix.source).join('|'), 'g');

/** In JSON, source maps and URLs, a token can follow an escape that ends in a letter or a digit. */
const ESCAPE = String.raw`\\[nrtbf]|\\u[0-9A-Fa-f]{4}|\\x[0-9A-Fa-f]{2}|%[0-9A-Fa-f]{2}`;

const WHOLE_TOKENS = TOKEN_KINDS.map((kind): [TokenKind, RegExp] => {
  const neighbour = kind.standsApart ? '[\\w+/-]' : '[A-Za-z0-9]';
  const start = `(?:(?<!${neighbour})|(?<=${ESCAPE}))`;
  return [kind, new RegExp(`${start}(?:${kind.prefix.source})(${kind.rest.source})(?!${neighbour})`, 'y')];
});

function tokenAt(text: string, index: number): Token | undefined {
  for (const [kind, pattern] of WHOLE_TOKENS) {
    pattern.lastIndex = index;
    const match = pattern.exec(text);
    if (match) return { kind, index, text: match[0], rest: match[1] ?? '' };
  }
  return undefined;
}

function isTokenCharacterAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code < 128 && IS_TOKEN_CHARACTER[code] === 1;
}

/**
 * Where the next run starts that is long enough for a token, or -1. Each place is tried from its far end, so that most
 * of a text is never looked at. That is twice as fast as searching all of it for the prefixes.
 */
function findLongRun(text: string, from: number): number {
  for (let start = from; start + MIN_TOKEN_LENGTH <= text.length; ) {
    let index = start + MIN_TOKEN_LENGTH - 1;
    while (index >= start && isTokenCharacterAt(text, index)) index--;
    if (index < start) return start;
    start = index + 1;
  }
  return -1;
}

/** All that has the shape of a token, placeholders too. */
export function findTokens(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = findLongRun(text, 0); start !== -1; ) {
    let end = start + MIN_TOKEN_LENGTH;
    while (end < text.length && isTokenCharacterAt(text, end)) end++;
    const run = text.slice(start, end);
    PREFIXES.lastIndex = 0;
    for (let prefix = PREFIXES.exec(run); prefix; prefix = PREFIXES.exec(run)) {
      const token = tokenAt(text, start + prefix.index);
      if (token) tokens.push(token);
      PREFIXES.lastIndex = prefix.index + (token?.text.length ?? 1);
    }
    start = findLongRun(text, end);
  }
  return tokens;
}
