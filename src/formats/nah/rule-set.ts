import type { Entry } from '../../archive/entry.js';
import { normalise } from '../../package/paths.js';
import { archiveCaseCollision } from '../../rules/archive/case-collision.js';
import { duplicateRules } from '../../rules/archive/duplicates.js';
import { archiveSpecialFile } from '../../rules/archive/special-files.js';
import { PATH_RULES, REPRODUCIBLE_RULES } from '../../rules/index.js';
import { linkNotAllowed } from '../../rules/link/not-allowed.js';
import { byteOrderDisorder, type Expectations } from '../../rules/reproducible/expectations.js';
import { adaptRules, type Rule, type RuleSet } from '../../rules/rule.js';
import { describeApp, describeKit } from './describe.js';
import { readApp, readKit } from './manifests.js';
import type { App, Declared, Kit } from './model.js';
import * as rules from './rules/index.js';

const UNKNOWN_SYSTEM = 255;

function modesOf({ type, path, mode }: Entry): number[] {
  if (type === 'directory') return [0o755];
  if (type !== 'file') return [mode];
  return normalise(path).startsWith('bin/') ? [0o755] : [0o644, 0o755];
}

function expectationsOf({ generation }: Declared): Expectations {
  return {
    severity: generation === '2' ? 'warning' : 'error',
    mtime: 0,
    gzipOs: UNKNOWN_SYSTEM,
    findDisorder: byteOrderDisorder,
    modesOf,
    fixes: {
      order: 'Write the package with `packgate pack`: NAH sorts whole names, and tar each folder on its own.',
      mode: 'Write the package with `packgate pack`, or give folders and all under bin/ the mode 755, and other files 644.',
    },
  };
}

const SHARED_RULES: Rule<App | Kit>[] = [
  ...PATH_RULES,
  ...duplicateRules(),
  archiveCaseCollision,
  linkNotAllowed,
  archiveSpecialFile,
  ...adaptRules(REPRODUCIBLE_RULES, expectationsOf),
  ...Object.values(rules),
];

/** The model is there without a manifest too: `inspect` lists the files of any package. */
export interface NahPackage<Declaration> {
  manifest: Declaration | undefined;
}

const RULES = adaptRules(SHARED_RULES, ({ manifest }: NahPackage<App | Kit>) => manifest);

export const NAH_RULES: { nap: RuleSet<NahPackage<App>>; nak: RuleSet<NahPackage<Kit>> } = {
  nap: {
    parse: async (pkg, log) => ({ manifest: await readApp(pkg, log) }),
    describe: ({ manifest }, pkg) => describeApp(manifest, pkg),
    rules: RULES,
  },
  nak: {
    parse: async (pkg, log) => ({ manifest: await readKit(pkg, log) }),
    describe: ({ manifest }, pkg) => describeKit(manifest, pkg),
    rules: RULES,
  },
};
