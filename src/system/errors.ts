import { quote, type Text } from '../text/message.js';

/** The call, the config or the workspace is wrong: exit 2. A faulty archive is a finding, never this. */
export class UsageError extends Error {
  override name = 'UsageError';

  /** `details` are further lines for the reader. */
  constructor(
    message: Text,
    readonly details: readonly string[] = [],
  ) {
    super(String(message));
  }
}

/** A package manager that failed. Its details are the end of what it printed. */
export class PackerError extends UsageError {
  override name = 'PackerError';
}

export class NothingFoundError extends UsageError {
  override name = 'NothingFoundError';
}

export function oneOf<Choice extends string>(kind: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) throw new UsageError(`${kind} is ${quote(value)}; expected one of ${choices.join(', ')}`);
  return choice;
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'it already exists',
  EFBIG: 'the file is too large for this disk',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long for this disk',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a folder',
  ENOTEMPTY: 'the folder is not empty',
  EPERM: 'the operation is not permitted',
  EROFS: 'the disk is read-only',
};

export function codeOf(problem: unknown): string | undefined {
  const code = (problem as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function isSystemError(problem: unknown): problem is Error & { path?: string } {
  return problem instanceof Error && 'syscall' in problem;
}

/** The cause in plain words, without the absolute path that Node puts in its messages. */
export function causeOf(problem: unknown): string {
  const code = codeOf(problem) ?? '';
  if (isSystemError(problem)) return SYSTEM_CAUSES[code] ?? `${code || 'system'} error`;
  return problem instanceof Error ? problem.message : String(problem);
}

/** Where an error was thrown, for those who set PACKGATE_DEBUG. */
export function debugStackOf(problem: unknown): string[] | undefined {
  return process.env.PACKGATE_DEBUG && problem instanceof Error ? problem.stack?.split('\n') : undefined;
}

/** What to do about a `NothingFoundError`. The first is the default. */
export const IF_NOTHING_FOUND = ['error', 'warn', 'ignore'] as const;
