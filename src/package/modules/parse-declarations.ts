import type { Import, ParsedFile } from './imports.js';

const REFERENCE = /^\/\/\/\s*<reference\s+path\s*=\s*(['"])(.+?)\1/;
/** What stands before the specifier of an import that gives types. TypeScript does not resolve `import "./a.css"`. */
const IMPORT_KEYWORD = /\b(?:from|(?:import|require)\s*\()\s*$/;
const IGNORE_COMMENT = /@ts-(?:ignore|expect-error|nocheck)/;

/** Where the comment or string that opens at `start` ends. */
function endOf(text: string, start: number, opener: string): number {
  const closer = { '//': '\n', '/*': '*/' }[opener] ?? opener;
  let at = text.indexOf(closer, start + opener.length);
  while (closer === opener && at > 0 && text[at - 1] === '\\' && text[at - 2] !== '\\')
    at = text.indexOf(closer, at + 1);
  return at < 0 ? text.length : at + closer.length;
}

/** Declarations hold no expressions, so telling comments and strings from the rest is all the parsing that they need. */
export function parseDeclarations(text: string): ParsedFile {
  const imports: Import[] = [];
  const add = (specifier: string, offset: number, isIgnored: boolean): void => {
    imports.push({ specifier, kind: 'import', timing: isIgnored ? 'guarded' : 'load', offset });
  };
  const openers = /\/\/|\/\*|['"`]/g;
  let ignoresNext = false;
  for (let found = openers.exec(text); found; found = openers.exec(text)) {
    const { 0: opener, index: start } = found;
    openers.lastIndex = endOf(text, start, opener);
    const token = text.slice(start, openers.lastIndex);
    if (opener.startsWith('/')) {
      const referenced = REFERENCE.exec(token)?.[2];
      if (referenced) add(referenced.startsWith('.') ? referenced : `./${referenced}`, start, false);
      ignoresNext ||= IGNORE_COMMENT.test(token);
    } else if (IMPORT_KEYWORD.test(text.slice(Math.max(0, start - 24), start))) {
      add(token.slice(1, -1), start, ignoresNext);
      ignoresNext = false;
    }
  }
  return { imports, hasModuleSyntax: true, commonJsUses: [] };
}
