import { type Entry, hasFeature } from '../../../archive/entry.js';
import type { Package } from '../../../package/package.js';
import { containmentRules, pathAbsolute, pathEmpty } from '../../../rules/path/containment.js';
import { pathDisguised } from '../../../rules/path/disguised.js';
import type { Rule } from '../../../rules/rule.js';
import { unicodeEscape } from '../../../text/escape.js';

/** Drawn like a slash or a backslash, though Unicode does not fold them into one. */
const SLANTED_STROKE = /[\u1735\u2044\u2215\u2216\u2571\u2572\u27cb\u27cd\u29f5\u29f8\u29f9]/;
/** One or two dots, and not the three of an ellipsis, which has no meaning in a path. */
const SLASH_OR_DOTS = /^(?:[\\/]|\.\.?)$/;

/** The first character that looks like a slash, a backslash or a dot, and is none. */
function findLookAlike(path: string): string | undefined {
  return path
    .match(/\P{ASCII}/gu)
    ?.find((character) => SLANTED_STROKE.test(character) || SLASH_OR_DOTS.test(character.normalize('NFKC')));
}
/** The loader strips "./" before it looks for a leading slash. */
const ABSOLUTE_AFTER_DOT = /^(?:\.[\\/])+[\\/]/;

/** The loader stops at a name's first fault, in this order. `other` is left to the shared tests. */
function firstFault(entry: Entry): 'empty' | 'encoding' | 'look-alike' | 'absolute' | 'other' {
  if (entry.path === '') return 'empty';
  if (hasFeature(entry, 'notUtf8')) return 'encoding';
  if (findLookAlike(entry.path)) return 'look-alike';
  return ABSOLUTE_AFTER_DOT.test(entry.path) ? 'absolute' : 'other';
}

function pathsWith({ entries }: Package, fault: ReturnType<typeof firstFault>): string[] {
  return entries.filter((entry) => firstFault(entry) === fault).map(({ path }) => path);
}

function describeLookAlike(path: string): string {
  const codePoint = unicodeEscape(findLookAlike(path) ?? '')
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
