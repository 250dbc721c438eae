import { reportGone } from '../../../../rules/change/gone.js';
import type { Rule } from '../../../../rules/rule.js';
import type { Wheel } from '../dist-info.js';

export const changePythonPackageGone: Rule<Wheel> = {
  id: 'change/python-package-gone',
  class: 'schema_error',
  level: 'warning',
  summary: 'A public package or subpackage of the base is no longer in the wheel.',
  why: 'Importing it fails with ModuleNotFoundError. A change to the list of packages often drops one by mistake.',
  example: 'demo-1.0.0.dist-info/METADATA: The package "demo.tools" is gone; the base has it.',
  fix: "Correct the build backend's list of packages, or release this as a breaking change and say so.",
  checkChange(change, report, { modules }): void {
    // It may have become a single module, or have lost only its __init__.py.
    reportGone(change, 'package', 'package', report, (name) => modules.byName.has(name));
  },
};
