import { displayPath } from '../../system/paths.js';
import { runTool } from '../tools.js';

/** Runs one of a project's tools, and gives its standard output. */
export async function runPacker(
  folder: string,
  program: string,
  args: readonly string[],
  signal: AbortSignal | undefined,
): Promise<string> {
  const failure = `\`${program} ${args[0] === '-m' ? `-m ${args[1]}` : args[0]}\` failed in ${displayPath(process.cwd(), folder)}`;
  const result = await runTool(program, args, { cwd: folder, signal, failure });
  if (!result.isSuccess) throw result.failure();
  return result.stdout;
}
