import type { Import, ParsedFile } from './imports.js';

const REFERENCE = /^\/\/\/\s*<reference\s+path\s*=\s*(['"])(.+?)\1/;
/** What stands before the specifier of an import that gives types. TypeScript does not resolve `import "./a.css"`. */
const IMPORT_KEYWORD = /\b(?:from|(?:import|require)\s*\()\s*$/;
const IGNORE_COMMENT = /@ts-(?:ignore|expect-error)/;

/** Where the comment or string that opens at `start` ends. */
function endOf(text: string, start: number, opener: string): number {
  const closer = { '//': '\n', '/*': '*/' }[opener] ?? opener;
  let at = text.indexOf(closer, start + opener.length);
  while (closer === opener && at > 0 && text[at - 1] === '\\' && text[at - 2] !== '\\')
    at = text.indexOf(closer, at + 1);
  return at < 0 ? text.length : at + closer.length;
}

/** How far a comment that ends at `end` turns TypeScript's errors off: to the end of the next line, or of the file. */
function silencesUpTo(text: string, comment: string, end: number): number {
  if (comment.includes('@ts-nocheck')) return text.length;
  if (!IGNORE_COMMENT.test(comment)) return 0;
  const nextLines = /[^\n]{0,5000}\n?[^\n]{0,5000}/y;
  nextLines.lastIndex = end - 1;
  nextLines.test(text);
  return nextLines.lastIndex;
}

/** Declarations hold no expressions, so telling comments and strings from the rest is all the parsing that they need. */
export function parseDeclarations(text: string): ParsedFile {
  const imports: Import[] = [];
  const add = (specifier: string, offset: number, isIgnored: boolean): void => {
    imports.push({ specifier, kind: 'import', timing: isIgnored ? 'guarded' : 'load', offset });
  };
  const openers = /\/\/|\/\*|['"`]/g;
  let silencedUpTo = 0;
  for (let found = openers.exec(text); found; found = openers.exec(text)) {
    const { 0: opener, index: start } = found;
    openers.lastIndex = endOf(text, start, opener);
    const token = text.slice(start, openers.lastIndex);
    if (opener.startsWith('/')) {
      const referenced = REFERENCE.exec(token)?.[2];
      if (referenced) add(referenced.startsWith('.') ? referenced : `./${referenced}`, start, false);
      silencedUpTo = Math.max(silencedUpTo, silencesUpTo(text, token, openers.lastIndex));
    } else if (IMPORT_KEYWORD.test(text.slice(Math.max(0, start - 24), start))) {
      add(token.slice(1, -1), start, start < silencedUpTo);
    }
  }
  return { imports, hasModuleSyntax: true, commonJsUses: [] };
}
