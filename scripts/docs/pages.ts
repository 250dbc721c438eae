import { limitsPage } from './limits.js';
import { rulePages } from './rules.js';

const NOTICE = '<!-- Generated from the code by `npm run docs`; do not edit. -->\n\n';

/** The text of each generated page, by its path from the project's root. */
export async function generatedPages(): Promise<Record<string, string>> {
  const pages = { ...(await rulePages()), 'docs/limits.md': limitsPage() };
  return Object.fromEntries(Object.entries(pages).map(([path, text]) => [path, `${NOTICE}${text}\n`]));
}
