import type { Rule } from '../../../../rules/rule.js';
import { msg, quote } from '../../../../text/message.js';
import type { Wheel } from '../dist-info.js';

const SCRIPT_NAME = /^[\p{ID_Continue}.-]+$/u;
/** `module:callable [extras]` */
const CALLABLE = /^([\p{ID_Continue}.]+)\s*:\s*[\p{ID_Continue}.]+\s*(?:\[.*\])?$/u;

/** Every path that an import can name: `a/b` for `a/b.py`, `a/b/__init__.py` and `a/b.cpython-312.so`. */
function importablePaths({ library }: Wheel): Set<string> {
  const modules = [...library.keys()].filter((path) => /\.(?:pyc?|so|pyd)$/.test(path));
  const withoutExtensions = (path: string): string => path.slice(0, path.indexOf('.', path.lastIndexOf('/') + 1));
  return new Set(modules.map((path) => withoutExtensions(path).replace(/\/__init__$/, '')));
}

export const wheelEntryPoints: Rule<Wheel> = {
  id: 'wheel/entry-points',
  class: 'schema_error',
  level: 'error',
  summary: '`entry_points.txt` is not INI, or a script has a bad name or no `:callable`.',
  why: 'pip fails while it writes the scripts.',
  example: 'demo-1.0.0.dist-info/entry_points.txt:2: The script "a" is "demo"; expected module:callable.',
  fix: 'Write each script as `name = "module:function"`.',
  check({ entryPoints }, report): void {
    for (const details of entryPoints?.strayLines ?? [])
      report('The line is neither a [group] nor a "name = target" within one.', details);
    for (const { name, target, details } of entryPoints?.scripts ?? []) {
      if (!SCRIPT_NAME.test(name))
        report(
          msg`The script name ${quote(name)} has more than letters, digits, dots, dashes and underscores.`,
          details,
        );
      else if (!CALLABLE.test(target))
        report(msg`The script ${quote(name)} is ${quote(target)}; expected module:callable.`, details);
    }
  },
};

export const wheelMissingScriptModule: Rule<Wheel> = {
  id: 'wheel/missing-script-module',
  class: 'schema_error',
  level: 'warning',
  summary: "A script's module is not in the wheel.",
  why: 'The command installs, and then fails with ModuleNotFoundError, unless a dependency has the module.',
  example: 'demo-1.0.0.dist-info/entry_points.txt:2: The script "b" imports "gone", which is not in the wheel.',
  fix: "Correct the build backend's list of packages and files.",
  check(wheel, report): void {
    if (!wheel.entryPoints) return;
    const importable = importablePaths(wheel);
    for (const { name, target, details } of wheel.entryPoints.scripts) {
      const module = CALLABLE.exec(target)?.[1];
      if (module && SCRIPT_NAME.test(name) && !importable.has(module.replaceAll('.', '/')))
        report(msg`The script ${quote(name)} imports ${quote(module)}, which is not in the wheel.`, details);
    }
  },
};
