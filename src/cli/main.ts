import { RefusalError } from '../report/refusal.js';
import { renderText } from '../report/text.js';
import { causeOf, debugStackOf, isSystemError, UsageError } from '../system/errors.js';
import { VERSION } from '../system/version.js';
import { unknownName } from '../text/suggest.js';
import { Call } from './call.js';
import { COMMANDS } from './commands/index.js';
import { commandHelp, overallHelp } from './help.js';
import { complain, STDERR, STDOUT, say, styleFor, write } from './io.js';

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === 'help' && args[0]) return dispatch([args[0], '--help']);
  if (name === undefined || ['help', '--help', '-h'].includes(name)) {
    write(name ? STDOUT : STDERR, overallHelp(COMMANDS));
    return name ? 0 : 2;
  }
  if (['--version', '-v', '-V'].includes(name)) {
    say(VERSION);
    return 0;
  }
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) {
    const isPath = /[./\\]/.test(name);
    throw new UsageError(
      isPath
        ? `a command comes first; did you mean "packgate check ${name}"?`
        : unknownName('command', name, Object.keys(COMMANDS)),
    );
  }
  const call = new Call(name, command, args);
  if (!call.wantsHelp) return command.run(call);
  write(STDOUT, commandHelp(name, command));
  return 0;
}

function explainFailure(problem: unknown): number {
  if (problem instanceof RefusalError) {
    if (problem.report) write(STDERR, renderText(problem.report, styleFor(STDERR)));
    complain(problem.message);
    return 1;
  }
  if (problem instanceof UsageError) complain(problem.message, problem.details);
  else if (isSystemError(problem)) complain(`${problem.path ?? 'cannot write the result'}: ${causeOf(problem)}`);
  else {
    const trace = debugStackOf(problem);
    complain(
      `internal error: ${causeOf(problem)}`,
      trace ?? ['Please report this. PACKGATE_DEBUG=1 shows where it happened.'],
    );
  }
  return 2;
}

// Until a command has finished, any exit is a failure.
process.exitCode = 2;
void dispatch(process.argv.slice(2))
  .catch(explainFailure)
  .then((code) => {
    process.exitCode = code;
  });
