import { reportGone } from '../../../rules/change/gone.js';
import type { Rule } from '../../../rules/rule.js';
import type { Jar } from '../model.js';
import { packagesOf } from '../model.js';

export const changeJavaPackageGone: Rule<Jar> = {
  id: 'change/java-package-gone',
  class: 'schema_error',
  level: 'warning',
  summary: 'A package of the base is no longer in the library. One named `internal`, `impl` or `shaded` is spared.',
  why: 'Code that uses it no longer compiles, and code that was compiled fails with NoClassDefFoundError.',
  example: 'The package "a.tools" is gone; the base has it.',
  fix: 'Check the includes of the jar or shade plugin, or release this as a breaking change and say so.',
  checkChange(change, report, jar): void {
    reportGone(change, 'package', 'package', report, (name) => packagesOf(jar).has(name.replaceAll('.', '/')));
  },
};
