import type { Rule } from '../../../../rules/rule.js';
import type { Text } from '../../../../text/message.js';
import { msg, quote } from '../../../../text/message.js';
import type { Wheel } from '../dist-info.js';
import { fixFor, hasDependencies } from '../dist-info.js';
import type { EntryPointsFile } from '../entry-points-file.js';

const SCRIPT_NAME = /^[\p{ID_Continue}.-]+$/u;
/** uv refuses a script that would replace the interpreter. */
const INTERPRETER_NAME = /^(?:pythonw?|python3(?:\.\d+t?)?|pypy[23]?|graalpy)$/;

function describeBadLine({ problem, name }: EntryPointsFile['badLines'][number]): Text {
  if (problem === 'repeat') return msg`${quote(name)} is given twice.`;
  if (problem === 'continuation')
    return msg`The script ${quote(name)} is indented, so it is read as part of the line above.`;
  return 'The line is neither a [group] nor a "name = target" within one.';
}

export const wheelEntryPoints: Rule<Wheel> = {
  id: 'wheel/entry-points',
  class: 'schema_error',
  level: 'error',
  summary: '`entry_points.txt` is not INI, repeats a name or a group, or a script has a bad name or no `:callable`.',
  why: 'pip or uv fails while it writes the scripts.',
  example: 'demo-1.0.0.dist-info/entry_points.txt:2: The script "a" is "demo"; expected module:callable.',
  fix: 'Write each script as `name = "module:function"`.',
  check({ entryPoints }, report): void {
    for (const bad of entryPoints?.badLines ?? []) report(describeBadLine(bad), bad.details);
    for (const { name, target, attribute, details } of entryPoints?.scripts ?? []) {
      if (!SCRIPT_NAME.test(name))
        report(
          msg`The script name ${quote(name)} has more than letters, digits, dots, dashes and underscores.`,
          details,
        );
      else if (attribute === undefined)
        report(msg`The script ${quote(name)} is ${quote(target)}; expected module:callable.`, details);
    }
  },
};

export const wheelMissingScriptModule: Rule<Wheel> = {
  id: 'wheel/missing-script-module',
  class: 'schema_error',
  level: 'warning',
  summary: "A script's module is not in the wheel. Where no other package could supply it, this is an error.",
  why: 'The command installs, and then fails with ModuleNotFoundError, unless a dependency has the module.',
  example: 'demo-1.0.0.dist-info/entry_points.txt:2: The script "b" imports "gone", which is not in the wheel.',
  fix: "Correct the build backend's list of packages and files.",
  check(wheel, report): void {
    const { modules, entryPoints } = wheel;
    for (const { name, module, attribute, details } of entryPoints?.scripts ?? []) {
      if (!module || !attribute || !SCRIPT_NAME.test(name) || modules.byName.has(module)) continue;
      report(msg`The script ${quote(name)} imports ${quote(module)}, which is not in the wheel.`, {
        ...details,
        severity: modules.areClosed(modules.along(module)) || !hasDependencies(wheel) ? 'error' : undefined,
        fix: fixFor(wheel, 'module'),
      });
    }
  },
};

export const wheelEntryPointTarget: Rule<Wheel> = {
  id: 'wheel/entry-point-target',
  class: 'schema_error',
  level: 'error',
  summary:
    "An entry point names something that its module does not define, or a plug-in names a module that the wheel's own package lacks.",
  why: 'The command, or the program that loads the plug-in, fails with ImportError.',
  example:
    'demo-1.0.0.dist-info/entry_points.txt:2: The entry point "a" is "demo:main", but "demo" does not define "main".',
  fix: 'Correct the entry point. What is defined under `if __name__ == "__main__"` does not count.',
  check(wheel, report): void {
    const { modules, entryPoints: { scripts = [], plugins = [] } = {} } = wheel;
    for (const { name, module, details } of plugins) {
      // Some groups take any word as a value, and only a dotted name is surely meant for a module.
      if (module?.includes('.') && !modules.byName.has(module) && modules.areClosed(modules.along(module)))
        report(msg`The entry point ${quote(name)} imports ${quote(module)}, which is not in the wheel.`, {
          ...details,
          fix: fixFor(wheel, 'module'),
        });
    }
    for (const { name, target, module = '', attribute, details } of [...scripts, ...plugins]) {
      const [found, first] = [modules.byName.get(module), attribute?.split('.')[0]];
      if (found && first && !modules.mayHave(found, first))
        report(
          msg`The entry point ${quote(name)} is ${quote(target)}, but ${quote(module)} does not define ${quote(first)}.`,
          details,
        );
    }
  },
};

export const wheelRefusedScript: Rule<Wheel> = {
  id: 'wheel/refused-script',
  class: 'schema_error',
  level: 'error',
  summary: 'A script is named like the interpreter, or lies in a folder within `.data/scripts`.',
  why: 'uv refuses to install the wheel.',
  example: 'demo-1.0.0.dist-info/entry_points.txt:2: The script "python" would replace the interpreter.',
  fix: 'Rename the script, and keep scripts directly in the scripts folder.',
  check({ entryPoints, tree }, report): void {
    const files = [...tree.files].flatMap(([path, entry]) => {
      const name = /^[^/]+\.data\/scripts\/(.+)/s.exec(path)?.[1];
      return name === undefined ? [] : [{ name, details: { entry: entry.path } }];
    });
    for (const { name, details } of [...(entryPoints?.scripts ?? []), ...files])
      if (INTERPRETER_NAME.test(name)) report(msg`The script ${quote(name)} would replace the interpreter.`, details);
    for (const { name, details } of files)
      if (name.includes('/'))
        report('The file lies in a folder within the scripts folder.', { ...details, sharesCause: true });
  },
};
