import { createRequire } from 'node:module';

// Libraries that synchronous code needs, and that many runs never use. Parsing them all would add a fifth to the time
// of a small check, so each is loaded on its first call. The bundle gives each a file of its own.
const require = createRequire(import.meta.url);

function onFirstUse<Library>(load: () => Library): () => Library {
  let library: Library | undefined;
  return () => {
    library ??= load();
    return library;
  };
}

export const picomatch: () => typeof import('picomatch') = onFirstUse(() => require('picomatch'));
export const semverParser: () => typeof import('semver/functions/parse.js') = onFirstUse(() =>
  require('semver/functions/parse.js'),
);
export const esmLexer: () => typeof import('es-module-lexer') = onFirstUse(() => require('es-module-lexer'));
export const cjsLexer: () => typeof import('cjs-module-lexer') = onFirstUse(() => require('cjs-module-lexer'));

export const shellParser: () => typeof import('shell-quote/parse.js') = onFirstUse(() =>
  require('shell-quote/parse.js'),
);
