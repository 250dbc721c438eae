import type { Verdict } from '../faults/taxonomy.js';
import { shorten } from '../util/strings.js';
import { code, plain } from './markup.js';
import { DEFAULT_CATEGORY } from './report.js';

export const VERDICT_MARK: Record<Verdict, string> = { pass: '✅', warn: '⚠️', fail: '❌' };

/** `## ❌ packgate failed · os=linux` */
export function headline(look: Verdict, words: string, category: string = DEFAULT_CATEGORY): string {
  const own = category.replace(/^packgate(?:\/|$)/, '');
  return `## ${VERDICT_MARK[look]} packgate ${words}${own === '' ? '' : ` · ${plain(shorten(own, 200))}`}`;
}

export function commitNote(commit: string | undefined): string {
  return commit && /^[0-9a-f]{7,}$/.test(commit) ? ` Commit ${commit.slice(0, 7)}.` : '';
}

export function policyNotice(files: readonly string[]): string[] {
  if (files.length === 0) return [];
  const names = files.slice(0, 20).map(code).join(', ');
  return [
    `> ⚠️ **This pull request changes packgate's own policy:** ${names}. The verdict uses the changed version.`,
    '',
  ];
}
