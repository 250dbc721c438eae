export type Syntax = 'esm' | 'cjs';

// The lexers decide. These patterns only spare loading them for a file that cannot have the syntax in question.
const MAY_BE_ESM = /\bexport(?:\s+\w|\s*[{*/])|\bimport(?:\s+[\w$]|\s*[{*"'./])/;
const MAY_BE_CJS = /\bexports\b|\brequire\s*\(/;
/** The CommonJS lexer finds named exports only, so a plain assignment or require has to be seen by its line. */
const PLAIN_CJS = /^(?:module\.exports\s*=[^=]|(?:const|let|var)\s[^\n=]{1,200}=\s*require\(|require\()/m;

export async function isEsm(source: string): Promise<boolean | undefined> {
  if (!MAY_BE_ESM.test(source)) return false;
  const { init, parse } = await import('es-module-lexer');
  await init();
  try {
    return parse(source)[3];
  } catch {
    // JSX and other syntax that is not JavaScript.
    return undefined;
  }
}

/** The names that a CommonJS file exports; undefined for a file that is not CommonJS. */
export async function commonJsExports(source: string): Promise<string[] | undefined> {
  if (!MAY_BE_CJS.test(source) || (await isEsm(source)) !== false) return undefined;
  const { init, parse } = await import('cjs-module-lexer');
  await init();
  try {
    const { exports: names, reexports } = parse(source);
    return names.length + reexports.length > 0 || PLAIN_CJS.test(source) ? names : undefined;
  } catch {
    return undefined;
  }
}
