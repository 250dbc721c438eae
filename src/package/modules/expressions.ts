// What the parser's expressions mean for loading a module.

import type { ESTree } from 'meriyah';

type Node = ESTree.Node;

/** Of each name that CommonJS provides, what `typeof` gives. */
export const COMMON_JS_TYPES: ReadonlyMap<string, string> = new Map([
  ['require', 'function'],
  ['module', 'object'],
  ['exports', 'object'],
  ['__dirname', 'string'],
  ['__filename', 'string'],
]);

export function fixedText(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** `a` for `a`, and `c` for `a.b.c`. */
export function lastName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'SequenceExpression') return lastName(node.expressions.at(-1) as Node);
  if (node.type !== 'MemberExpression') return undefined;
  return node.computed ? fixedText(node.property) : lastName(node.property);
}

/** The names that a declaration or a parameter binds. */
export function boundNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames);
    case 'Property':
      return boundNames(pattern.value);
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    default:
      return [];
  }
}

/** `createRequire(import.meta.url)`, which resolves from the file as `require` does. */
export function makesOwnRequire(node: Node | null): boolean {
  if (node?.type !== 'CallExpression' || !/createRequire/.test(lastName(node.callee) ?? '')) return false;
  const [from] = node.arguments;
  return from?.type === 'MemberExpression' && from.object.type === 'MetaProperty';
}

/** The function in `(function () {})()` or `(function () {}).call(this)`, if all of it runs at once. */
export function invokedFunction({ callee }: ESTree.CallExpression): Node | undefined {
  const isIndirect = callee.type === 'MemberExpression' && ['call', 'apply'].includes(lastName(callee) ?? '');
  const called: Node = isIndirect ? callee.object : callee;
  if (called.type === 'ArrowFunctionExpression') return called.async ? undefined : called;
  return called.type === 'FunctionExpression' && !called.async && !called.generator ? called : undefined;
}

/** The `import()` in `import(…)` or `import(…).then(…)`, where nothing handles its failure. */
export function unhandledImport(node: Node): Node | undefined {
  if (node.type === 'ImportExpression') return node;
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  return lastName(node.callee) === 'then' && node.arguments.length === 1
    ? unhandledImport(node.callee.object)
    : undefined;
}

function isNodeEnv(node: Node): boolean {
  return node.type === 'MemberExpression' && lastName(node) === 'NODE_ENV';
}

/** A choice between the production build and the development build, each of which users load. */
export function choosesBuild(test: Node): boolean {
  if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) return false;
  const sides = [test.left, test.right];
  return sides.some(isNodeEnv) && sides.some((side) => fixedText(side) === 'production');
}

/** A test by which a UMD wrapper detects CommonJS, such as `typeof exports === "object" && module.exports`. */
export function holdsInCommonJs(test: Node): boolean {
  if (test.type === 'LogicalExpression')
    return test.operator === '&&' && [test.left, test.right].every(holdsInCommonJs);
  if (test.type === 'MemberExpression') return lastName(test.object) === 'module' && lastName(test) === 'exports';
  if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) return false;
  const [asked, answer] = test.left.type === 'UnaryExpression' ? [test.left, test.right] : [test.right, test.left];
  if (asked.type !== 'UnaryExpression' || asked.operator !== 'typeof' || asked.argument.type !== 'Identifier')
    return false;
  const [actual, expected] = [COMMON_JS_TYPES.get(asked.argument.name), fixedText(answer)];
  return actual !== undefined && expected !== undefined && (actual === expected) === test.operator.startsWith('=');
}
