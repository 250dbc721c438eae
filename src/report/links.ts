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

/** Each area has a page in the folder beside that one. GitHub drops the slash when it makes an anchor of a heading. */
export function ruleUrl(rule: string, { rulesPage = rulesPageOf({}) }: LinkOptions = {}): string {
  const [area = '', name = ''] = rule.split('/').map((part) => part.replace(/[^a-z0-9-]/g, ''));
  return `${rulesPage.replace(/\.md$/, '')}/${area}.md#${area}${name}`;
}
