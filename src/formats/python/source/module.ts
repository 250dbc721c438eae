import type { SourceText, Statement } from './statements.js';
import { endOfBlock, isMainGuard } from './statements.js';

// What a Python module imports and binds when it is loaded.

export interface PythonImport {
  /** With its leading dots, if it is relative. */
  module: string;
  /** What `from` takes of it. */
  names: string[];
  line: number;
}

export interface NewSyntax {
  what: string;
  /** The first Python 3 that reads it. */
  minor: number;
  line: number;
}

/** Longer than the import of a thousand names. */
const MAX_STATEMENT = 100_000;
/** Every module has these. */
const MODULE_ATTRIBUTES = [
  '__name__',
  '__doc__',
  '__file__',
  '__path__',
  '__package__',
  '__spec__',
  '__loader__',
  '__dict__',
];

const WORDS = /[\p{ID_Start}_]\p{ID_Continue}*/gu;
const DEFINITION = /^(?:async\s+def|def|class)\s+(\p{ID_Continue}+)/u;
const FROM_IMPORT = /^from\s*([\p{ID_Continue}.]+)\s*\bimport\b(.*)$/su;
/** With any of these, a module may have names that no statement shows. */
const BINDS_BY_CODE = /\bimport\s*\*|\b(?:globals|locals|vars)\(\)|\b(?:setattr|exec|global_enum)\b|\bsys\.modules\b/;
/** With any of these, an import may find what is not packed. */
const BENDS_IMPORTS = /\b(?:sys\.modules|__path__|meta_path|path_hooks|declare_namespace)\b/;
const BENDS_SEARCH_PATH = /\bsys\.path\b/;

function importsIn({ code, line }: Statement): PythonImport[] {
  const items = (list: string): string[] =>
    list
      .replace(/[()]/g, '')
      .split(',')
      .map((item) => item.trim().split(/\s/, 1)[0] ?? '')
      .filter(Boolean);
  if (/^import\s/.test(code)) return items(code.slice('import'.length)).map((module) => ({ module, names: [], line }));
  const [, module, names = ''] =
    (code.startsWith('from') && code.length < MAX_STATEMENT && FROM_IMPORT.exec(code)) || [];
  return module ? [{ module, names: items(names), line }] : [];
}

/** The part of a statement that holds the names which it binds. It may hold some more. */
function bindingPartOf(code: string): string {
  const imported = /\bimport\b(.*)/s.exec(code)?.[1];
  if (imported !== undefined) return imported;
  // A block may start and end on one line.
  if (/^(?:if|elif|else|try|except|finally|for|while|with|case)\b/.test(code) || code.includes(':=')) return code;
  const call = code.indexOf('(', code.indexOf('='));
  const beforeArguments = call < 0 ? code : code.slice(0, call);
  return beforeArguments.slice(0, beforeArguments.lastIndexOf('=') + 1);
}

function newSyntaxIn({ code }: Statement, next: Statement | undefined): Omit<NewSyntax, 'line'> | undefined {
  if (/^(?:(?:async\s+)?def|class)\s+\w+\s*\[|^type\s+\w+\s*[=[]/.test(code))
    return { what: 'type parameters', minor: 12 };
  if (/^except\s*\*/.test(code)) return { what: 'except*', minor: 11 };
  if (code.startsWith('match') && code.endsWith(':') && /^case\b/.test(next?.code ?? ''))
    return { what: 'a match statement', minor: 10 };
  return code.includes(':=') ? { what: 'the := operator', minor: 8 } : undefined;
}

export class PythonModule {
  /** Those outside any block, which run whenever the module is loaded. */
  readonly imports: PythonImport[];
  private bound: Set<string> | undefined;
  private readonly answers = new Map<RegExp, boolean>();

  constructor(readonly source: SourceText) {
    this.imports = source.statements.filter(({ indent }) => indent === 0).flatMap(importsIn);
  }

  private has(pattern: RegExp): boolean {
    const answer = this.answers.get(pattern) ?? this.source.statements.some(({ code }) => pattern.test(code));
    this.answers.set(pattern, answer);
    return answer;
  }

  get bendsImports(): boolean {
    return this.has(BENDS_IMPORTS);
  }

  get bendsSearchPath(): boolean {
    return this.bendsImports || this.has(BENDS_SEARCH_PATH);
  }

  /** The first use of a syntax that needs a newer Python than 3.`minor`. */
  findSyntaxAbove(minor: number): NewSyntax | undefined {
    const { statements } = this.source;
    for (const [index, statement] of statements.entries()) {
      const syntax = newSyntaxIn(statement, statements[index + 1]);
      if (syntax && syntax.minor > minor) return { ...syntax, line: statement.line };
    }
    return undefined;
  }

  /** `ownName` is the module's dotted name: what a package imports from itself must come from elsewhere. */
  mayBind(name: string, ownName: string): boolean {
    this.bound ??= this.findBoundNames(ownName);
    return (
      this.bound.has(name) ||
      this.bound.has('__getattr__') ||
      MODULE_ATTRIBUTES.includes(name) ||
      this.has(BINDS_BY_CODE)
    );
  }

  private findBoundNames(ownName: string): Set<string> {
    const { statements } = this.source;
    const parts = statements.filter(({ code }) => code.startsWith('global ')).map(({ code }) => code);
    for (let index = 0; index < statements.length; ) {
      const statement = statements[index] as Statement;
      const defined = DEFINITION.exec(statement.code)?.[1];
      const isSkipped = defined !== undefined || isMainGuard(statement, this.source);
      const isFromItself =
        statement.indent === 0 &&
        ['.', ownName].includes(importsIn(statement)[0]?.module ?? '') &&
        statement.code.startsWith('from');
      if (defined) parts.push(defined);
      else if (isFromItself) parts.push(...(statement.code.match(/\bas\s+\S+/g) ?? []));
      else if (!isSkipped) parts.push(bindingPartOf(statement.code));
      index = isSkipped ? endOfBlock(statements, index) : index + 1;
    }
    return new Set(parts.join(' ').match(WORDS));
  }
}
