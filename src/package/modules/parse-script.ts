import { type ESTree, parse } from 'meriyah';
import {
  boundNames,
  COMMON_JS_TYPES,
  choosesBuild,
  fixedText,
  holdsInCommonJs,
  invokedFunction,
  lastName,
  makesOwnRequire,
  unhandledImport,
} from './expressions.js';
import type { CommonJsUse, Import, ParsedFile, Timing } from './imports.js';
import type { Syntax } from './syntax.js';

type Node = ESTree.Node;
type FunctionNode = ESTree.FunctionDeclaration | ESTree.FunctionExpression | ESTree.ArrowFunctionExpression;

/** The file, or one function. A name that is declared anywhere in it counts for all of it. */
interface Scope {
  parent?: Scope;
  /** Which names of CommonJS it declares, and whether each is a real `require` all the same. */
  declared?: Map<string, boolean>;
  /** What follows a `return` may never run. */
  mayHaveReturned: boolean;
}

function notAtLoad(timing: Timing): Timing {
  return timing === 'load' ? 'later' : timing;
}

/** Undefined if no scope declares the name, and otherwise whether it is a real `require`. */
function lookUp(name: string, innermost: Scope): boolean | undefined {
  let scope: Scope | undefined = innermost;
  while (scope && !scope.declared?.has(name)) scope = scope.parent;
  return scope?.declared?.get(name);
}

/** Walks a syntax tree in the order of the source, and knows at each node whether it runs at load. */
class ImportFinder {
  private readonly imports: (Import & { scope: Scope })[] = [];
  private readonly uses: (CommonJsUse & { scope: Scope })[] = [];
  private hasModuleSyntax = false;
  private scope: Scope = { mayHaveReturned: false };
  /** The functions and the `import()` calls that do not wait for a later call. */
  private readonly immediate = new Set<Node | undefined>();

  constructor(private readonly isCommonJs: boolean) {}

  find(program: ESTree.Program): ParsedFile {
    this.visit(program, 'load');
    // Declarations are hoisted, so what a name means is known only now.
    return {
      imports: this.imports.filter(({ kind, scope }) => kind === 'import' || lookUp('require', scope) !== false),
      commonJsUses: this.uses.filter(({ name, scope }) => lookUp(name, scope) === undefined),
      hasModuleSyntax: this.hasModuleSyntax,
    };
  }

  private declare(names: readonly string[], isRealRequire: boolean = false): void {
    for (const name of names) {
      if (!COMMON_JS_TYPES.has(name)) continue;
      this.scope.declared ??= new Map();
      this.scope.declared.set(name, isRealRequire);
    }
  }

  private addImport(source: Node | null | undefined, kind: Import['kind'], timing: Timing): void {
    const specifier = fixedText(source);
    if (specifier) this.imports.push({ specifier, kind, timing, offset: source?.start ?? 0, scope: this.scope });
  }

  private visitChildren(node: Node, timing: Timing): void {
    for (const child of Object.values(node)) {
      if (Array.isArray(child)) for (const item of child) this.visit(item, timing);
      else if (child?.type) this.visit(child, timing);
    }
  }

  private visit(node: Node | null | undefined, outer: Timing): void {
    if (!node) return;
    const timing = this.scope.mayHaveReturned ? notAtLoad(outer) : outer;
    const isDone =
      this.visitModuleSyntax(node, timing) ||
      this.visitName(node, timing) ||
      this.visitControlFlow(node, timing) ||
      this.visitCall(node, timing);
    if (!isDone) this.visitChildren(node, timing);
  }

  // Each of the next four gives true if it has visited the node's children.

  private visitModuleSyntax(node: Node, timing: Timing): boolean {
    switch (node.type) {
      case 'ImportDeclaration':
        this.declare(node.specifiers.map(({ local }) => local.name));
        this.addImport(node.source, 'import', 'load');
        break;
      case 'ExportAllDeclaration':
        this.addImport(node.source, 'import', 'load');
        break;
      case 'ExportNamedDeclaration':
        this.addImport(node.source, 'import', 'load');
        this.visit(node.declaration, timing);
        break;
      case 'ExportDefaultDeclaration':
        this.visit(node.declaration, timing);
        break;
      default:
        return false;
    }
    this.hasModuleSyntax = true;
    return true;
  }

  private visitName(node: Node, timing: Timing): boolean {
    switch (node.type) {
      case 'Identifier':
        if (COMMON_JS_TYPES.has(node.name))
          this.uses.push({ name: node.name, timing, offset: node.start ?? 0, scope: this.scope });
        return true;
      case 'UnaryExpression':
        return node.operator === 'typeof' && node.argument.type === 'Identifier';
      case 'MemberExpression':
        this.visit(node.object, lastName(node) === 'catch' ? 'guarded' : timing);
        if (node.computed) this.visit(node.property, timing);
        return true;
      case 'Property':
      case 'MethodDefinition':
      case 'PropertyDefinition':
        if (node.computed) this.visit(node.key, timing);
        this.visit(node.value, node.type === 'Property' ? timing : notAtLoad(timing));
        return true;
      case 'VariableDeclarator':
        this.declare(boundNames(node.id), makesOwnRequire(node.init));
        return false;
      case 'AssignmentExpression': {
        // `require = require("esm")(module)` and `globalThis.require = …` give the name another meaning.
        const { left } = node;
        const isGlobal = left.type === 'MemberExpression' && /^global(?:This)?$/.test(lastName(left.object) ?? '');
        if (isGlobal || (left.type === 'Identifier' && left.name === 'require')) this.declare([lastName(left) ?? '']);
        return false;
      }
      default:
        return false;
    }
  }

  private visitControlFlow(node: Node, timing: Timing): boolean {
    switch (node.type) {
      case 'IfStatement':
      case 'ConditionalExpression': {
        const isEitherTaken = choosesBuild(node.test);
        const isTaken = isEitherTaken || (this.isCommonJs && holdsInCommonJs(node.test));
        this.visit(node.test, timing);
        this.visit(node.consequent, isTaken ? timing : notAtLoad(timing));
        this.visit(node.alternate, isEitherTaken ? timing : notAtLoad(timing));
        return true;
      }
      case 'LogicalExpression':
        this.visit(node.left, timing);
        this.visit(node.right, notAtLoad(timing));
        return true;
      case 'AssignmentExpression':
        this.visitChildren(node, /^(?:\|\||&&|\?\?)=$/.test(node.operator) ? notAtLoad(timing) : timing);
        return true;
      case 'TryStatement':
        this.declare(boundNames(node.handler?.param ?? null));
        this.visitChildren(node, node.handler ? 'guarded' : timing);
        return true;
      case 'ReturnStatement':
        this.visit(node.argument, timing);
        this.scope.mayHaveReturned = true;
        return true;
      case 'SwitchCase':
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'LabeledStatement':
      case 'ChainExpression':
      case 'AssignmentPattern':
        this.visitChildren(node, notAtLoad(timing));
        return true;
      default:
        return false;
    }
  }

  private visitCall(node: Node, timing: Timing): boolean {
    switch (node.type) {
      case 'CallExpression':
        if (node.callee.type === 'Identifier' && node.callee.name === 'require')
          this.addImport(node.arguments[0], 'require', timing);
        this.immediate.add(invokedFunction(node));
        return false;
      case 'ExpressionStatement':
        this.immediate.add(unhandledImport(node.expression));
        return false;
      case 'AwaitExpression':
        this.immediate.add(unhandledImport(node.argument));
        return false;
      case 'ImportExpression':
        this.addImport(node.source, 'import', this.immediate.has(node) ? timing : notAtLoad(timing));
        return false;
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        this.visitFunction(node, this.immediate.has(node) ? timing : notAtLoad(timing));
        return true;
      default:
        return false;
    }
  }

  private visitFunction(node: FunctionNode, timing: Timing): void {
    const parent = this.scope;
    if (node.type === 'FunctionDeclaration') this.declare(boundNames(node.id));
    this.scope = { parent, mayHaveReturned: false };
    if (node.type === 'FunctionExpression') this.declare(boundNames(node.id));
    this.declare(node.params.flatMap(boundNames));
    this.visitChildren(node, timing);
    this.scope = parent;
  }
}

/** Undefined for what is no JavaScript, such as Flow or TypeScript, and for nesting that is too deep to follow. */
export function parseScript(text: string, declared: Syntax): ParsedFile | undefined {
  // Bundlers go by a file's syntax, and so does Node.js where no `type` is set.
  for (const sourceType of declared === 'esm' ? (['module', 'commonjs'] as const) : (['commonjs', 'module'] as const)) {
    try {
      const options = {
        sourceType,
        ranges: { start: true },
        next: true,
        jsx: true,
        webcompat: true,
        validateRegex: false,
      };
      return new ImportFinder(declared === 'cjs' && sourceType === 'commonjs').find(parse(text, options));
    } catch (problem) {
      if (!(problem instanceof SyntaxError || problem instanceof RangeError)) throw problem;
    }
  }
  return undefined;
}
