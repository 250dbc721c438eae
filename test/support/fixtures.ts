import { posix } from 'node:path';
import type { Data } from '../../scripts/fixtures/files.js';
import type { CheckOptions } from '../../src/run/check.js';

/** How a fixture is checked, from its own folder, and what else it may draw. */
export interface Setup extends Pick<CheckOptions, 'profile' | 'caps' | 'expectVersion' | 'base' | 'paths'> {
  /** Other files in the fixture's folder: a config, a base, more artifacts. */
  beside?: Record<string, Data>;
  /** For formats that fix the file's name. The fixture's own name is then that of its folder. */
  fileName?: string;
  /** Other rules that the same fault cannot help breaking. */
  also?: string[];
}

/** A function stands for a file that is too large to keep in the repository. */
type Content = Data | (() => Data);
export type Cases = Record<string, Content | (Setup & { content: Content })>;

export interface Fixture {
  /** From fixtures/. */
  path: string;
  content: Content;
  beside: Record<string, Data>;
  options: CheckOptions;
  /** The rule that it is about, and whether it breaks that rule. */
  rule?: string;
  breaksRule: boolean;
  /** Every rule that it must draw. */
  rules: string[];
}

/** The fixtures of every test file that has been loaded. `npm run fixtures` writes them to fixtures/. */
export const FIXTURES: Fixture[] = [];

export function config(yaml: string): Setup {
  return { beside: { 'packgate.yml': `${yaml}\n` } };
}

export function turningOn(rule: string): Setup {
  return config(`rules: { ${rule}: warning }`);
}

export function toFixtures(folder: string, cases: Cases, shared: Setup, rule?: string, breaksRule = false): Fixture[] {
  return Object.entries(cases).map(([name, given]) => {
    const own = typeof given === 'object' && 'content' in given ? given : { content: given };
    const { content, beside = {}, fileName, also = [], ...options } = { ...shared, ...own };
    // Neighbours and configs would reach the other fixtures of a shared folder.
    const ownFolder = Object.keys(beside).length > 0 ? name.replace(/\.(?:tar\.)?\w+$/, '') : '';
    const path = fileName ? posix.join(folder, name, fileName) : posix.join(folder, ownFolder, name);
    const rules = [...(breaksRule ? [rule] : []), ...also].sort();
    return { path, content, beside, options, rule, breaksRule, rules };
  });
}
