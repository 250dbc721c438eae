import { posix } from 'node:path';
import type { Call, Context, Value } from './expressions.js';
import { evaluate, tokenise } from './expressions.js';
import type { SourceText, Statement } from './statements.js';
import { endOfBlock, isMainGuard } from './statements.js';

// Follows a module from top to bottom, as far as it takes to see which packed files it surely opens.

/** Stands for the root of the package in a path. No real path has it. */
const ROOT = '/\0';
const MAX_STEPS = 20_000;
const MAX_CALL_DEPTH = 4;
const MAX_BLOCK_DEPTH = 20;
const MAX_STATEMENT = 100_000;
const CONDITIONAL_BLOCK = /^(?:if|elif|else|try|except|finally|for|while|match|async)\b|^with\b.*\bsuppress\b/;
const LEAVES = /\b(?:return|raise|exit)\b/;
const TESTS_FOR_FILE = ['exists', 'isfile', 'is_file', 'lexists', 'access'];
const COPIES = ['copy', 'copy2', 'copyfile', 'move', 'rename', 'urlretrieve', 'symlink'];

export interface FileRead {
  /** From the root of the package. */
  path: string;
  line: number;
  kind: 'file' | 'extension-source';
}

interface Frame {
  variables: Map<string, Value>;
  /** False in a branch, where reads do not count, though writes and tests for a file do. */
  isCertain: boolean;
  depth: number;
}

/** A setup.py runs as a script, from its own folder. Any other module is imported, from a folder that is not known. */
export type Role = 'setup' | 'module';

class Interpreter {
  readonly reads: FileRead[] = [];
  /** What the module writes, or tests for. */
  private readonly provided = new Set<string>();
  private readonly functions = new Map<string, number>();
  private readonly globals: Map<string, Value>;
  private mayWriteAnywhere = false;
  private isInOwnFolder: boolean;
  private stepsLeft = MAX_STEPS;

  constructor(
    private readonly source: SourceText,
    path: string,
    private readonly role: Role,
  ) {
    this.globals = new Map([['__file__', `${ROOT}/${path}`]]);
    this.isInOwnFolder = role === 'setup';
    this.runBlock(0, source.statements.length, { variables: this.globals, isCertain: true, depth: 0 });
  }

  /** Gives the value that the block returns. */
  private runBlock(start: number, end: number, frame: Frame): Value {
    const { statements } = this.source;
    for (let index = start; index < end && this.stepsLeft-- > 0; ) {
      const statement = statements[index] as Statement;
      const { code } = statement;
      const blockEnd = endOfBlock(statements, index);
      const defined = /^(def|class)\s+(\w+)/.exec(code);
      const isConditional =
        CONDITIONAL_BLOCK.test(code) && !(this.role === 'setup' && isMainGuard(statement, this.source));
      if (defined?.[1] === 'def' && frame.isCertain) this.functions.set(defined[2] ?? '', index);
      else if (defined) this.functions.delete(defined[2] ?? '');
      else if (isConditional) this.runBranch(index, blockEnd, frame);
      else {
        const value = this.runStatement(statement, frame);
        if (/^return\b/.test(code)) return frame.isCertain ? value : undefined;
      }
      // The body of a `with` block runs like the statements around it.
      index = defined || isConditional ? blockEnd : index + 1;
    }
    return undefined;
  }

  private runBranch(index: number, end: number, frame: Frame): void {
    const block = this.source.statements.slice(index, end);
    const branch = { ...frame, isCertain: false };
    const head = block[0] as Statement;
    // What a loop goes through is worked out even if its body never runs.
    const iterated = /^for [\w, ]{1,100} in (.*):$/s.exec(head.code)?.[1];
    if (iterated) this.runStatement({ ...head, code: iterated }, frame);
    else this.runStatement(head, branch);
    if (frame.depth < MAX_BLOCK_DEPTH) this.runBlock(index + 1, end, { ...branch, depth: frame.depth + 1 });
    this.stepsLeft -= block.length;
    // Whether it ran is not known, and so neither is the value of a name that it sets.
    for (const { code } of block)
      for (const [, name = ''] of code.matchAll(/(?:^|: *|for )(\w{1,100}) *(?:[+/]?=[^=]|in\b)/g))
        frame.variables.set(name, undefined);
    // At the top level, a script that leaves early does so for a command other than the build.
    if (frame.variables !== this.globals && block.some(({ code }) => LEAVES.test(code))) frame.isCertain = false;
  }

  private runStatement({ code, line }: Statement, frame: Frame): Value {
    const context: Context = {
      strings: this.source.strings,
      variables: frame.variables,
      call: (call) => this.call(call, line, frame),
    };
    this.stepsLeft -= Math.floor(code.length / 100);
    const [assignment = '', name, operator] = /^(\w+)\s*(?::[^=]{1,100})?([+/]?=)(?!=)|^return\b/.exec(code) ?? [];
    // A test for a file is often joined to another by `and` or `or`.
    const expression = frame.isCertain
      ? code.slice(assignment.length)
      : code.slice(assignment.length).replace(/\b(?:and|or|else)\b/g, '|');
    const value = code.length > MAX_STATEMENT ? undefined : evaluate(tokenise(expression), context);
    if (name) frame.variables.set(name, operator === '=' ? value : undefined);
    return value;
  }

  private call(call: Call, line: number, frame: Frame): Value {
    const { name, receiver, isMethod, positional, named } = call;
    const helper = isMethod ? undefined : this.functions.get(name);
    if (helper !== undefined) return frame.depth < MAX_CALL_DEPTH ? this.callHelper(helper, call, frame) : undefined;

    const [target, mode] = receiver === undefined ? positional : [receiver, ...positional];
    const isWriteMode = /[wax]/.test(String(named.get('mode') ?? mode ?? ''));
    if (name === 'chdir') this.isInOwnFolder &&= this.pathOf(target) === '';
    else if (TESTS_FOR_FILE.includes(name)) this.provided.add(this.pathOf(target) ?? '');
    else if (COPIES.includes(name) && positional.length > 1) this.noteWrite(positional[1]);
    else if (/^(?:write_text|write_bytes|touch)$/.test(name) || (name === 'open' && isWriteMode))
      this.noteWrite(target);
    else if (/^(?:open|read_text|read_bytes)$/.test(name) && (receiver !== undefined || name === 'open'))
      this.noteRead(target, 'file', line, frame);
    else if (name.endsWith('Extension')) {
      const sources = named.get('sources') ?? positional[1];
      for (const source of Array.isArray(sources) ? sources : [])
        this.noteRead(source, 'extension-source', line, frame);
    }
    return undefined;
  }

  private callHelper(index: number, { positional, named }: Call, caller: Frame): Value {
    const { statements, strings } = this.source;
    const variables = new Map(this.globals);
    this.stepsLeft -= Math.ceil(variables.size / 50);
    const parameters = tokenise(statements[index]?.code.slice(0, MAX_STATEMENT) ?? '').find(
      (token) => typeof token !== 'string',
    );
    for (const [position, [first, second, ...rest]] of (parameters?.items ?? []).entries()) {
      const byDefault = second === '=' ? evaluate(rest, { strings, variables, call: () => undefined }) : undefined;
      const name = String(first);
      if (first === '*') variables.set(String(second), positional.slice(position));
      else
        variables.set(
          name,
          position < positional.length ? positional[position] : named.has(name) ? named.get(name) : byDefault,
        );
    }
    return this.runBlock(index + 1, endOfBlock(statements, index), {
      variables,
      isCertain: caller.isCertain,
      depth: caller.depth + 1,
    });
  }

  /** Undefined for a path that is not known to lie in the package. */
  private pathOf(value: Value): string | undefined {
    if (typeof value !== 'string' || /[*?{%$~:]/.test(value)) return undefined;
    const absolute = posix.join(value.startsWith('/') || !this.isInOwnFolder ? '' : ROOT, value, '/');
    return absolute.startsWith(`${ROOT}/`) ? absolute.slice(ROOT.length + 1, -1) : undefined;
  }

  private noteWrite(target: Value): void {
    if (target === undefined) this.mayWriteAnywhere = true;
    else this.provided.add(this.pathOf(target) ?? '');
  }

  private noteRead(target: Value, kind: FileRead['kind'], line: number, { isCertain }: Frame): void {
    const path = this.pathOf(target);
    if (!path || !isCertain || this.mayWriteAnywhere || this.provided.has(path)) return;
    this.provided.add(path);
    this.reads.push({ path, line, kind });
  }
}

/** The files of its own package that the module at `path` opens when it is loaded, and does not write itself. */
export function findFileReads(source: SourceText, path: string, role: Role): FileRead[] {
  return new Interpreter(source, path, role).reads;
}
