import { HOMEPAGE, VERSION } from '../system/version.js';

/** The page of rules, in the repository and at the tag that the Action was taken from, where that is known. */
export function rulesPageOf({
  GITHUB_ACTION_REPOSITORY: repository,
  GITHUB_ACTION_REF: ref,
}: NodeJS.ProcessEnv): string {
  const home = repository && ref ? `https://github.com/${repository}/blob/${ref}` : `${HOMEPAGE}/blob/v${VERSION}`;
  return `${home}/docs/rules.md`;
}

export interface LinkOptions {
  /** The address of docs/rules.md. */
  rulesPage?: string;
}

/** GitHub drops the slash when it makes an anchor of a heading. */
export function ruleUrl(rule: string, { rulesPage = rulesPageOf({}) }: LinkOptions = {}): string {
  return `${rulesPage}#${rule.replace(/[^a-z0-9-]/g, '')}`;
}
