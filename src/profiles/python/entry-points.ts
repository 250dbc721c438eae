import type { Entry } from '../../archive/entry.js';
import type { Where } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { parseEntry } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { flag } from './rules.js';

const SCRIPT_GROUPS = ['console_scripts', 'gui_scripts'];
const CALLABLE = /^([\p{ID_Continue}.]+)\s*:\s*[\p{ID_Continue}.]+\s*(?:\[.*\])?$/u;

/** Every path that an import can name: `a/b` for `a/b.py`, `a/b/__init__.py` and `a/b.cpython-312.so`. */
function importable(library: Iterable<string>): Set<string> {
  return new Set(
    [...library]
      .filter((path) => /\.(?:pyc?|so|pyd)$/.test(path))
      .map((path) => path.replace(/\.[^/]*$/, '').replace(/\/__init__$/, '')),
  );
}

/** Checks `entry_points.txt`, and gives its scripts. */
export async function checkEntryPoints(
  pkg: Package,
  entry: Entry,
  library: Iterable<string>,
): Promise<Record<string, string>> {
  const lines = (await parseEntry(pkg, entry, {}, (text) => text.split(/\r\n?|\n/))) ?? [];
  const modules = importable(library);
  const scripts = new Map<string, string>();
  let group: string | undefined;
  for (const [index, raw] of lines.entries()) {
    const line = raw.trim();
    const equals = line.indexOf('=');
    const [name, target] = [line.slice(0, equals).trim(), line.slice(equals + 1).trim()];
    const where: Where = { entry: entry.path, line: index + 1, subject: name };
    if (line === '' || /^[#;]/.test(line)) continue;
    if (/^\[.+\]$/.test(line)) group = line.slice(1, -1).trim();
    else if (group === undefined || equals < 1)
      flag(pkg, 'wheel/entry-points', 'The line is neither a [group] nor a "name = target" within one.', where);
    else if (SCRIPT_GROUPS.includes(group)) {
      const module = CALLABLE.exec(target)?.[1];
      scripts.set(name, target);
      if (!/^[\p{ID_Continue}.-]+$/u.test(name))
        flag(
          pkg,
          'wheel/entry-points',
          `The script name ${quote(name)} has more than letters, digits, dots, dashes and underscores.`,
          where,
        );
      else if (!module)
        flag(
          pkg,
          'wheel/entry-points',
          `The script ${quote(name)} is ${quote(target)}; expected module:callable.`,
          where,
        );
      else if (!modules.has(module.replaceAll('.', '/')))
        flag(
          pkg,
          'wheel/missing-script-module',
          `The script ${quote(name)} imports ${quote(module)}, which is not in the wheel.`,
          where,
        );
    }
  }
  return Object.fromEntries(scripts);
}
