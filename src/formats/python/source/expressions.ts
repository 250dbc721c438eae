import { posix } from 'node:path';

// Reads as much of a Python expression as it takes to work out a constant path.

/** A word, a string, a sign, or brackets with the items between their commas. */
export type Token = string | { bracket: string; items: Token[][] };

/** Text, which may be a path, or a list of values. Undefined for all that is not constant. */
export type Value = string | Value[] | undefined;

export interface Call {
  /** The last name before the brackets: `join` for `os.path.join(…)`. */
  name: string;
  /** What it is a method of, if that is known. */
  receiver: Value;
  isMethod: boolean;
  positional: Value[];
  named: Map<string, Value>;
}

/** What an expression is worked out in. */
export interface Context {
  strings: readonly string[];
  variables: ReadonlyMap<string, Value>;
  /** Is told of every call that is no operation on paths, and may give its result. */
  call(call: Call): Value;
}

const MAX_DEPTH = 40;
const MAX_TEXT = 4096;
const TOKEN = /\w*"\d+"|\w+|[=!<>+*/:-]=|\*\*|\S/g;
/** What stands beside one of these may not run. */
const CONDITIONAL: readonly Token[] = ['else', 'and', 'or', 'lambda'];
const UNCHANGED_BY = [
  'abspath',
  'realpath',
  'normpath',
  'str',
  'fspath',
  'resolve',
  'absolute',
  'as_posix',
  'convert_path',
];
const JOINED_BY = ['join', 'joinpath', 'Path', 'PurePath'];

export function tokenise(code: string): Token[] {
  const open: Token[][][] = [[[]]];
  for (const [token] of code.matchAll(TOKEN)) {
    const items = open.at(-1) as Token[][];
    if (open.length > MAX_DEPTH) return [];
    if ('([{'.includes(token)) {
      const group = { bracket: token, items: [[]] };
      items.at(-1)?.push(group);
      open.push(group.items);
    } else if (')]}'.includes(token) && open.length > 1) open.pop();
    else if (token === ',' && open.length > 1) items.push([]);
    else items.at(-1)?.push(token);
  }
  return open[0]?.[0] ?? [];
}

function isText(value: Value): value is string {
  return typeof value === 'string';
}

function joinPaths(parts: readonly Value[]): Value {
  if (!parts.every(isText)) return undefined;
  const path = posix.join(
    ...parts.slice(
      Math.max(
        0,
        parts.findLastIndex((part) => part.startsWith('/')),
      ),
    ),
  );
  return path.length > MAX_TEXT ? undefined : path;
}

function applyCall(call: Call, context: Context): Value {
  const { name, receiver, positional } = call;
  const operands = receiver === undefined ? positional : [receiver, ...positional];
  const [first] = operands;
  if (UNCHANGED_BY.includes(name)) return first;
  if (name === 'dirname') return isText(first) ? posix.dirname(first) : undefined;
  if (name === 'with_name') return joinPaths([first, '..', operands[1]]);
  if (!JOINED_BY.includes(name)) return context.call(call);
  // `join` is also a method of strings, and `joinpath` may be one of a path that is not known.
  const isOnPaths =
    name === 'join' ? receiver === undefined && positional.length > 1 : name !== 'joinpath' || receiver !== undefined;
  return isOnPaths ? joinPaths(operands) : undefined;
}

function argumentsOf(items: readonly Token[][], context: Context): Pick<Call, 'positional' | 'named'> {
  const result: Pick<Call, 'positional' | 'named'> = { positional: [], named: new Map() };
  for (const item of items.filter(({ length }) => length > 0)) {
    const [first, second] = item;
    const value = evaluate(item.slice(second === '=' ? 2 : first === '*' ? 1 : 0), context);
    if (second === '=' && typeof first === 'string') result.named.set(first, value);
    else if (first === '*' && Array.isArray(value)) result.positional.push(...value.slice(0, MAX_DEPTH));
    else result.positional.push(value);
  }
  return result;
}

/** A string with a prefix such as `f`, or with an escape, is not taken for a constant. */
function literalOf(token: string, { strings }: Context): Value {
  const [, prefix, index] = /^(\w*)"(\d+)"$/.exec(token) ?? [];
  const text = strings[Number(index)];
  return /^[ru]?$/i.test(prefix ?? 'f') && !text?.includes('\\') && (text?.length ?? 0) <= MAX_TEXT ? text : undefined;
}

/** A name, a string or brackets, with the attributes, calls and indexes that follow. */
function evaluateOperand(tokens: readonly Token[], context: Context): Value {
  let value: Value;
  let [name, receiver]: [string, Value] = ['', undefined];
  for (const [index, token] of tokens.entries()) {
    const isAttribute = tokens[index - 1] === '.';
    if (token === '.') continue;
    if (typeof token === 'string') {
      [name, receiver] = [token, value];
      if (isAttribute) value = token === 'parent' ? joinPaths([value, '..']) : undefined;
      else if (token.endsWith('"')) value = index === 0 ? literalOf(token, context) : undefined;
      else value = context.variables.get(token);
      continue;
    }
    const { positional, named } = argumentsOf(token.items, context);
    const level = Number(token.items[0]?.join(''));
    if (index === 0) value = token.bracket === '(' && token.items.length === 1 ? positional[0] : positional;
    else if (token.bracket === '(')
      value = applyCall({ name, receiver, isMethod: tokens[index - 2] === '.', positional, named }, context);
    else value = name === 'parents' && level < MAX_DEPTH ? joinPaths([receiver, '../'.repeat(level + 1)]) : undefined;
    [name, receiver] = ['', undefined];
  }
  return value;
}

function combine(left: Value, operator: Token | undefined, right: Value): Value {
  if (operator === '/') return joinPaths([left, right]);
  if (operator !== '+') return undefined;
  if (Array.isArray(left) && Array.isArray(right))
    return left.length + right.length > MAX_TEXT ? undefined : [...left, ...right];
  return isText(left) && isText(right) && left.length + right.length <= MAX_TEXT ? left + right : undefined;
}

/** The value of an expression. Every call that surely runs is passed to the context, even where the value is not known. */
export function evaluate(tokens: readonly Token[], context: Context): Value {
  if (tokens.some((token) => CONDITIONAL.includes(token))) return undefined;
  const isOperator = (token: Token | undefined): boolean =>
    typeof token === 'string' && /^(?:[^\w."]+|for|in|if|not|is|as|with|return)$/.test(token);
  let [value, start]: [Value, number] = [undefined, 0];
  for (let end = 0; end <= tokens.length; end++) {
    if (end < tokens.length && !isOperator(tokens[end])) continue;
    const operand = evaluateOperand(tokens.slice(start, end), context);
    value = start === 0 ? operand : combine(value, tokens[start - 1], operand);
    start = end + 1;
  }
  return value;
}
