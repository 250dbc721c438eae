import { posix } from 'node:path';
import { type Fields, fieldsOf, textOf } from '../../util/fields.js';
import { shellParser } from '../../util/libraries.js';

/** `prepare` runs only where the package is built. */
export const INSTALL_EVENTS: readonly string[] = ['preinstall', 'install', 'postinstall'];

/** Scripts may run each other in a circle. */
const MAX_COMMANDS = 100;
const PACKAGE_MANAGERS = ['npm', 'pnpm', 'yarn'];
/** What follows one of these depends on the machine. */
const TESTS = ['if', 'case', 'for', 'while', 'test', '[', '[[', 'exit'];
const VARIABLE = /^\w+=/;

/** One command that runs when users install the package. */
export interface InstallCommand {
  /** The key of `scripts` that npm starts. */
  event: string;
  /** The program, and then its arguments. A variable stands as `$`. */
  words: string[];
  /** Where it runs, from the package's root. */
  folder: string;
  /** It runs only after another has failed, or under a test. */
  isConditional: boolean;
  /** The install goes on if it fails. */
  mayFail: boolean;
}

interface Step {
  words: string[];
  /** The operator that follows. */
  next?: string;
}

function splitSteps(script: string): Step[] {
  const steps: Step[] = [{ words: [] }];
  for (const token of shellParser()(script.replaceAll('\n', ';'), () => '$')) {
    const step = steps.at(-1) as Step;
    if (typeof token === 'string') {
      if (step.words.length > 0 || !VARIABLE.test(token)) step.words.push(token);
    } else if ('op' in token && ['&&', '||', ';', '|', '&'].includes(token.op)) {
      step.next = token.op;
      steps.push({ words: [] });
    } else if ('pattern' in token) step.words.push('$');
  }
  return steps.filter(({ words }) => words.length > 0);
}

/** The key of `scripts` that `npm run KEY` or `yarn KEY` runs. */
export function scriptRunBy([program = '', ...rest]: readonly string[]): string | undefined {
  if (
    !PACKAGE_MANAGERS.includes(program) ||
    rest.some((word) => word.startsWith('-') && !/^(?:-s|--silent)$/.test(word))
  )
    return undefined;
  const [verb, name] = rest.filter((word) => !word.startsWith('-'));
  return verb === 'run' || verb === 'run-script' ? name : undefined;
}

function* commandsIn(name: string, outer: Omit<InstallCommand, 'words'>, scripts: Fields): Generator<InstallCommand> {
  const steps = splitSteps(textOf(scripts[name]));
  let { folder, isConditional } = outer;
  for (const [index, { words, next }] of steps.entries()) {
    const mayFail = outer.mayFail || steps.slice(index, -1).some((step) => step.next !== '&&');
    const command = { event: outer.event, words, folder, isConditional, mayFail };
    yield command;
    const inner = scriptRunBy(words);
    if (inner !== undefined && folder === '.') yield* commandsIn(inner, command, scripts);
    if (words[0] === 'cd') folder = posix.join(folder, words[1] ?? '$');
    isConditional ||= next === '||' || TESTS.includes(words[0] ?? '');
  }
}

export function findInstallCommands(fields: Fields): InstallCommand[] {
  const scripts = fieldsOf(fields.scripts);
  const events = INSTALL_EVENTS.filter((event) => textOf(scripts[event]) !== '');

  const commands: InstallCommand[] = [];
  try {
    for (const event of events) {
      for (const command of commandsIn(event, { event, folder: '.', isConditional: false, mayFail: false }, scripts))
        if (commands.push(command) === MAX_COMMANDS) return commands;
    }
  } catch {
    // The parser refuses some substitutions. The commands before such a script still count.
  }
  return commands;
}

const INTERPRETERS = /^(?:node|bun|sh|bash|python3?)$/;
/** Options of an interpreter that take no value, and after which it still runs a file. */
const PLAIN_OPTION = /^--(?:no-[\w-]+|experimental-[\w-]+|harmony\w*|enable-source-maps|[\w-]+=.*)$/;

/** The file that a command runs, from the package's root. Undefined if it names none, or one of another package. */
export function fileRunBy({ words, folder }: InstallCommand): string | undefined {
  const [program = '', ...rest] = words;
  const written = INTERPRETERS.test(program)
    ? rest.find((word) => !PLAIN_OPTION.test(word))
    : /\//.test(program) && program;
  if (!written || /^[-/~]/.test(written) || (program === 'bun' && !written.includes('.'))) return undefined;
  const path = posix.join(folder, written);
  return /[$%]|^\.\.|(?:^|\/)node_modules\//.test(path) ? undefined : path;
}
