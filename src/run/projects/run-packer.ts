import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import spawn from 'cross-spawn';
import { causeOf, codeOf, PackerError } from '../../system/errors.js';
import { displayPath } from '../../system/paths.js';
import { excerpt } from '../../text/redact.js';
import { MiB } from '../../text/units.js';
import { PACKING_VARIABLE } from '../temporary.js';

const SHOWN_LINES = 40;
const MAX_LINE_LENGTH = 500;

/** The Action's inputs and the runner's services hold tokens. */
const PRIVATE_VARIABLE = /^(?:INPUT|ACTIONS)_/i;
/** `npm publish` hands its flags down to scripts, and these would change what `npm pack` does there. */
const NPM_FLAG = /^npm_config_(?:dry[-_]run|json|workspaces?|include[-_]workspace[-_]root|recursive)$/i;

export function packerEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !PRIVATE_VARIABLE.test(name) && !NPM_FLAG.test(name));
  return { ...Object.fromEntries(kept), [PACKING_VARIABLE]: '1', NO_COLOR: '1' };
}

export function isOnPath(program: string): boolean {
  const names = process.platform === 'win32' ? [`${program}.exe`, `${program}.cmd`] : [program];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => names.some((name) => existsSync(join(folder, name))));
}

/** Runs one of a project's tools, and gives its standard output. */
export function runPacker(
  folder: string,
  program: string,
  args: readonly string[],
  signal: AbortSignal | undefined,
): Promise<string> {
  return new Promise((resolve, reject) => {
    // cross-spawn also starts npm.cmd and its like on Windows, without handing the arguments to a shell.
    const child = spawn(program, args, {
      cwd: folder,
      env: packerEnvironment(),
      stdio: ['ignore', 'pipe', 'pipe'],
      signal,
    });
    let output = '';
    let everything = '';
    const remember = (text: string): void => {
      everything = (everything + text).slice(-MiB);
    };
    child.stdout
      ?.setEncoding('utf8')
      .on('data', remember)
      .on('data', (text: string) => {
        output = (output + text).slice(-64 * MiB);
      });
    child.stderr?.setEncoding('utf8').on('data', remember);

    const failure = `\`${program} ${args[0] === '-m' ? `-m ${args[1]}` : args[0]}\` failed in ${displayPath(process.cwd(), folder)}`;
    child.on('error', (problem) => {
      const cause = codeOf(problem) === 'ENOENT' ? `${program} is not installed` : causeOf(problem);
      reject(signal?.aborted ? signal.reason : new PackerError(`${failure}: ${cause}`));
    });
    child.on('close', (code, killedBy) => {
      const lines = stripVTControlCharacters(everything).trimEnd().split(/\r?\n/).slice(-SHOWN_LINES);
      const ending = killedBy ?? `exit code ${code}`;
      if (code === 0) resolve(output);
      else
        reject(
          new PackerError(
            `${failure} (${ending})`,
            lines.map((line) => excerpt(line, MAX_LINE_LENGTH)),
          ),
        );
    });
  });
}
