import { type Entry, hasFeature } from '../../../archive/entry.js';
import type { Package } from '../../../package/package.js';
import { containmentRules, pathAbsolute, pathEmpty } from '../../../rules/path/containment.js';
import { pathDisguised } from '../../../rules/path/disguised.js';
import type { Rule } from '../../../rules/rule.js';
import { unicodeEscape } from '../../../text/escape.js';

/** Full-width and other forms of the slash, the backslash and the dot. */
const LOOK_ALIKE = /[\uff0f\u2215\uff3c\uff0e\u2024\ufe52]/;
/** The loader strips "./" before it looks for a leading slash. */
const ABSOLUTE_AFTER_DOT = /^(?:\.[\\/])+[\\/]/;

/** The loader stops at a name's first fault, in this order. `other` is left to the shared tests. */
function firstFault(entry: Entry): 'empty' | 'encoding' | 'look-alike' | 'absolute' | 'other' {
  if (entry.path === '') return 'empty';
  if (hasFeature(entry, 'notUtf8')) return 'encoding';
  if (LOOK_ALIKE.test(entry.path)) return 'look-alike';
  return ABSOLUTE_AFTER_DOT.test(entry.path) ? 'absolute' : 'other';
}

function pathsWith({ entries }: Package, fault: ReturnType<typeof firstFault>): string[] {
  return entries.filter((entry) => firstFault(entry) === fault).map(({ path }) => path);
}

function describeLookAlike(path: string): string {
  const codePoint = unicodeEscape(LOOK_ALIKE.exec(path)?.[0] ?? '')
    .replace('\\u', 'U+')
    .toUpperCase();
  return `The name holds ${codePoint}, which looks like a slash or a dot.`;
}

/** The shared path rules, with the loader's own tests as their logic. */
export function loaderPathRules(): Rule[] {
  return [
    ...containmentRules(({ entries }) =>
      entries.filter((entry) => firstFault(entry) === 'other').map((entry) => ({ entry, name: entry.path })),
    ),
    {
      ...pathEmpty,
      checkEntries(pkg, report): void {
        for (const entry of pathsWith(pkg, 'empty')) report('The entry has no name.', { entry });
      },
    },
    {
      ...pathDisguised,
      checkEntries(pkg, report): void {
        for (const entry of pathsWith(pkg, 'look-alike')) report(describeLookAlike(entry), { entry });
      },
    },
    {
      ...pathAbsolute,
      checkEntries(pkg, report): void {
        for (const entry of pathsWith(pkg, 'absolute'))
          report('Without its leading "./", the name is absolute.', { entry });
      },
    },
  ];
}
