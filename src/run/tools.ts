import { stripVTControlCharacters } from 'node:util';
import spawn from 'cross-spawn';
import type { ToolResult } from '../formats/registry.js';
import { causeOf, codeOf, PackerError } from '../system/errors.js';
import { excerpt } from '../text/redact.js';
import { MiB } from '../text/units.js';
import { PACKING_VARIABLE } from './temporary.js';

const SHOWN_LINES = 40;
const MAX_LINE_LENGTH = 500;
const MAX_OUTPUT_LENGTH = 64 * MiB;

/** The Action's inputs and the runner's services hold tokens. */
const PRIVATE_VARIABLE = /^(?:INPUT|ACTIONS)_/i;
/** `npm publish` hands its flags down to scripts, and these would change what `npm pack` does there. */
const NPM_FLAG = /^npm_config_(?:dry[-_]run|json|workspaces?|include[-_]workspace[-_]root|recursive)$/i;

export function toolEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !PRIVATE_VARIABLE.test(name) && !NPM_FLAG.test(name));
  return { ...Object.fromEntries(kept), [PACKING_VARIABLE]: '1', NO_COLOR: '1' };
}

export interface ToolCall {
  cwd: string;
  signal?: AbortSignal;
  /** The start of the error's message. */
  failure: string;
  /** How long it may take. */
  seconds?: number;
}

/** Runs a package manager. Throws if it cannot be started or is too slow; what its exit code means is the caller's to say. */
export function runTool(
  program: string,
  args: readonly string[],
  { cwd, signal, failure, seconds }: ToolCall,
): Promise<ToolResult> {
  return new Promise((resolve, reject) => {
    // cross-spawn also starts npm.cmd and its like on Windows, without handing the arguments to a shell.
    const child = spawn(program, args, { cwd, env: toolEnvironment(), stdio: ['ignore', 'pipe', 'pipe'], signal });
    let [stdout, everything] = ['', ''];
    const remember = (text: string): void => {
      everything = (everything + text).slice(-MAX_OUTPUT_LENGTH);
    };
    child.stdout
      ?.setEncoding('utf8')
      .on('data', remember)
      .on('data', (text: string) => {
        stdout = (stdout + text).slice(-MAX_OUTPUT_LENGTH);
      });
    child.stderr?.setEncoding('utf8').on('data', remember);

    const lastLines = (): string[] =>
      stripVTControlCharacters(everything.slice(-MiB))
        .trimEnd()
        .split(/\r?\n/)
        .slice(-SHOWN_LINES)
        .map((line) => excerpt(line, MAX_LINE_LENGTH));
    // A program that it started may live on, and hold the pipes open.
    const stopWaiting = (): void => {
      child.stdout?.destroy();
      child.stderr?.destroy();
      child.unref();
    };
    const giveUp = (): void => {
      child.kill('SIGKILL');
      stopWaiting();
      reject(new PackerError(`${failure}: ${program} did not finish in ${seconds} s`, lastLines()));
    };
    const timer = seconds === undefined ? undefined : setTimeout(giveUp, 1000 * seconds);
    child.on('error', (problem) => {
      clearTimeout(timer);
      stopWaiting();
      const cause = codeOf(problem) === 'ENOENT' ? `${program} is not installed` : causeOf(problem);
      reject(signal?.aborted ? signal.reason : new PackerError(`${failure}: ${cause}`));
    });
    child.on('close', (code, killedBy) => {
      clearTimeout(timer);
      const ending = killedBy ?? `exit code ${code}`;
      resolve({
        isSuccess: code === 0,
        stdout,
        everything,
        failure: () => new PackerError(`${failure} (${ending})`, lastLines()),
      });
    });
  });
}
