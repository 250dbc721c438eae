import type { Entry } from '../../archive/entry.js';
import { MiB } from '../../text/units.js';
import { cjsLexer, esmLexer } from '../../util/libraries.js';
import { type Fact, headFact } from '../facts.js';

export type Syntax = 'esm' | 'cjs';

export const SYNTAX_NAME: Record<Syntax, string> = { esm: 'an ES module', cjs: 'CommonJS' };
/** The syntax tree of a larger script would take hundreds of megabytes. */
export const MAX_SCRIPT_BYTES: number = 4 * MiB;

// The lexers decide. These patterns only spare loading them for a file that cannot have the syntax in question.
const MAY_BE_ESM = /\bexport(?:\s+\w|\s*[{*/])|\bimport(?:\s+[\w$]|\s*[{*"'./])/;
const MAY_BE_CJS = /\bexports\b|\brequire\s*\(/;
/** The CommonJS lexer finds named exports only, so a plain assignment or require has to be seen by its line. */
const PLAIN_CJS = /^(?:module\.exports\s*=[^=]|(?:const|let|var)\s[^\n=]{1,200}=\s*require\(|require\()/m;

function syntaxOf(source: string): Syntax | undefined {
  if (MAY_BE_ESM.test(source)) {
    const [, , , hasModuleSyntax] = esmLexer().parse(source);
    if (hasModuleSyntax) return 'esm';
  }
  if (!MAY_BE_CJS.test(source)) return undefined;
  if (PLAIN_CJS.test(source)) return 'cjs';
  const { exports: names, reexports } = cjsLexer().parse(source);
  return names.length + reexports.length > 0 ? 'cjs' : undefined;
}

/** npm packs the manifest after the scripts, so any of them may turn out to be an entry point. */
function scriptFact<Value>(lex: (source: string) => Value | undefined): Fact<Value> {
  const isScript = ({ path, size }: Entry): boolean => size <= MAX_SCRIPT_BYTES && /\.[cm]?js$/.test(path);
  const fact = headFact(isScript, MAX_SCRIPT_BYTES, (bytes) => {
    try {
      return lex(bytes.toString());
    } catch {
      // JSX, and other syntax that is not JavaScript.
      return undefined;
    }
  });
  return { ...fact, isDeferred: true };
}

/** Of each script that imports or exports anything. */
export const MODULE_SYNTAX: Fact<Syntax> = scriptFact(syntaxOf);

/** True for CommonJS that was compiled from an ES module with a default export. */
export const DEFAULT_EXPORT: Fact<boolean> = {
  ...scriptFact((source) => {
    const names = source.includes('__esModule') ? cjsLexer().parse(source).exports : [];
    return names.includes('__esModule') && names.includes('default');
  }),
  onlyFor: 'npm/cjs-default-export',
};
