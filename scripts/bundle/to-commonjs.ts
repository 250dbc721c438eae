import { parse } from 'es-module-lexer';

// esbuild's own conversion makes a getter of every export, which costs time at each start and at each call.
// No chunk changes what it exports, so plain values will do.

/** `{a as b,c}` → `{a:b,c}`, and `* as a` → `a`. Only Node's own modules are imported whole. */
function bindingOf(clause: string): string {
  return clause.startsWith('{') ? clause.replace(/\s+as\s+/g, ':') : clause.replace(/^\*\s*as\s+/, '');
}

function asRequire(statement: string): string {
  const [, clause = '', specifier] = /^import\s*(.*?)\s*(?:from)?\s*("[^"]+")$/s.exec(statement) ?? [];
  if (specifier === undefined) throw new Error(`Cannot convert ${statement}`);
  const bindings = (clause.match(/\{[^}]*\}|[^,\s][^,]*/g) ?? []).map(
    (binding) => `${bindingOf(binding)}=require(${specifier})`,
  );
  return bindings.length === 0 ? `require(${specifier})` : `var ${bindings.join()}`;
}

/** For a chunk as esbuild writes it, with all its exports in one statement at the end. Dynamic imports stay. */
export function toCommonJs(chunk: string): string {
  const [imports] = parse(chunk);
  let text = chunk.replace(/\bexport\s*\{([^{}]*)\};?\s*$/, (_, names: string) => {
    const fields = names.replace(/([\w$]+)\s+as\s+([\w$]+)/g, '$2:$1');
    return `module.exports={${fields}};`;
  });
  for (const { importStart: start, importEnd: end } of imports.filter(({ type }) => type === 'static').reverse())
    text = text.slice(0, start) + asRequire(text.slice(start, end)) + text.slice(end);
  return text;
}
