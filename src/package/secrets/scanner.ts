import { KiB, MiB } from '../../text/units.js';
import { findCredentials } from './credential-files.js';
import { findEnvSecrets } from './env-files.js';
import { findPrivateKeys } from './private-keys.js';
import type { Secret, SecretKind, SecretMatch } from './secret.js';
import { findLiveTokens } from './tokens.js';
import { findUrlPasswords } from './url-passwords.js';

const WINDOW_LENGTH = MiB;
/** More than a secret and all that is looked at beside it. */
const OVERLAP = 8 * KiB;
/** Further secrets of one kind in a file are only counted, so that no package can fill the memory. */
export const MAX_LISTED_PER_KIND: number = 25;

/** A token in a setting or in a URL is one secret, so the earlier of these wins where two overlap. */
const FINDERS = [findCredentials, findEnvSecrets, findLiveTokens, findUrlPasswords];

function withoutOverlaps(kept: readonly SecretMatch[], others: readonly SecretMatch[]): SecretMatch[] {
  let next = 0;
  const apart = others.filter(({ index, end }) => {
    while ((kept[next]?.end ?? Infinity) <= index) next++;
    return end <= (kept[next]?.index ?? Infinity);
  });
  return [...kept, ...apart].sort((a, b) => a.index - b.index);
}

/** In a text that is at hand as a whole. Without a `path`, only those that their shape gives away. */
export function findSecrets(text: string, path: string = ''): SecretMatch[] {
  const matches = FINDERS.map((find) => find(text, path)).reduce(withoutOverlaps);
  return [...matches, ...findPrivateKeys(text, path)].sort((a, b) => a.index - b.index);
}

/** Searches a text of any length, a window at a time. `path` is normal. */
export class SecretScanner {
  private readonly secrets: Secret[] = [];
  private readonly byKind = new Map<SecretKind, Secret[]>();

  private window = '';
  /** What lies before this index of the window has been searched. */
  private searched = 0;

  /** Lines are counted up to `counted`. Both indexes count from the window's start, so `lineStart` can be negative. */
  private line = 1;
  private lineStart = 0;
  private counted = 0;

  constructor(private readonly path: string) {}

  write(text: string): void {
    this.window += text;
    if (this.window.length < WINDOW_LENGTH) return;

    const end = this.window.length - OVERLAP;
    this.searchUpTo(end);
    this.countLinesUpTo(end);

    const dropped = end - OVERLAP;
    this.window = this.window.slice(dropped);
    this.searched -= dropped;
    this.lineStart -= dropped;
    this.counted -= dropped;
  }

  end(): Secret[] {
    this.searchUpTo(this.window.length);
    return this.secrets;
  }

  private searchUpTo(end: number): void {
    for (const match of findSecrets(this.window, this.path))
      if (match.index >= this.searched && match.index < end) this.add(match);
    this.searched = end;
  }

  private add({ kind, what, excuse, index }: SecretMatch): void {
    const ofKind = this.byKind.get(kind) ?? [];
    this.byKind.set(kind, ofKind);

    const last = ofKind[MAX_LISTED_PER_KIND - 1];
    if (last) {
      last.more = (last.more ?? 0) + 1;
      if (!excuse) last.excuse = undefined;
      return;
    }
    this.countLinesUpTo(index);
    const secret = { kind, what, excuse, line: this.line, column: index - this.lineStart + 1 };
    ofKind.push(secret);
    this.secrets.push(secret);
  }

  private countLinesUpTo(end: number): void {
    const text = this.window.slice(0, end);
    for (let at = text.indexOf('\n', this.counted); at !== -1; at = text.indexOf('\n', at + 1)) {
      this.line++;
      this.lineStart = at + 1;
    }
    this.counted = end;
  }
}
