import { describeBroken, describeUnfollowed, detailsOf } from '../../../package/modules/wording.js';
import type { Rule } from '../../../rules/rule.js';
import type { Extension } from '../manifests.js';

export const vsixMissingImport: Rule<Extension> = {
  id: 'vsix/missing-import',
  class: 'schema_error',
  level: 'error',
  summary: 'A file that runs when the extension activates imports a file or a package that is not packed.',
  why: 'Activation fails, and every command of the extension is "not found".',
  example: 'extension/out/main.js:1: "out/main.js" → "left-pad": The package "left-pad" is not packed.',
  fix: 'Bundle the extension, or pack what it imports: list each package in `dependencies`, and check .vscodeignore. `vsce ls` shows what is packed.',
  check({ scripts, tree }, report): void {
    for (const broken of scripts.broken)
      if (broken.timing === 'load') report(describeBroken(broken, tree), detailsOf(broken, tree));
  },
};

export const vsixUnfollowedImports: Rule<Extension> = {
  id: 'vsix/unfollowed-imports',
  class: 'size_limit_exceeded',
  level: 'note',
  summary: 'A limit ended the walk along the imports of an extension.',
  why: 'A fault behind that file goes unnoticed.',
  example: 'extension/out/main.js: "out/main.js": The file\'s imports were not followed, because it is over 4 MiB.',
  fix: 'The extension may well be sound. To be sure, install the file and activate it in a test.',
  check({ scripts }, report): void {
    for (const file of scripts.unfollowed)
      report(describeUnfollowed(file), { entry: file.entry.path, sharesCause: true });
  },
};
