import { parseArgs } from 'node:util';
import { capsFromPairs } from '../package/caps.js';
import type { PolicyOptions } from '../run/job.js';
import { oneOf, UsageError } from '../system/errors.js';
import type { Text } from '../text/message.js';
import { unknownName } from '../text/suggest.js';
import { FLAGS, type Flag, type FlagName } from './flags.js';

export interface Command {
  /** What follows the command's name in the usage line. */
  usage: string;
  summary: string;
  details?: string;
  examples: readonly string[];
  flags: readonly FlagName[];
  /** The first is the default. */
  formats?: readonly string[];
  arguments: [min: number, max: number];
  /** Gives the exit code. */
  run(call: Call): Promise<number>;
}

/** A command line, checked against its command. */
export class Call {
  readonly arguments: string[] = [];
  readonly wantsHelp: boolean = false;
  private readonly values = new Map<string, string[]>();

  constructor(
    readonly name: string,
    private readonly command: Command,
    args: string[],
  ) {
    const flags = command.flags.map((flag): [string, Flag] => [flag, FLAGS[flag]]);
    const options = Object.fromEntries(
      flags.map(([flag, { value, short }]) => [
        flag,
        { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
      ]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.arguments.push(token.value);
      if (token.kind !== 'option') continue;
      const flag = flags.find(([known]) => known === token.name)?.[1];
      if (token.name === 'help' || token.name === 'h') this.wantsHelp = true;
      else if (!flag)
        throw this.mistake(
          unknownName(
            'option',
            token.rawName,
            flags.map(([known]) => `--${known}`),
          ),
        );
      else if (flag.value && (token.value === undefined || (!token.inlineValue && token.value.startsWith('--'))))
        throw this.mistake(`${token.rawName} needs a value: ${flag.value}`);
      else if (!flag.value && token.value !== undefined) throw this.mistake(`${token.rawName} takes no value`);
      else if (!flag.repeats && this.values.has(token.name)) throw this.mistake(`--${token.name} is given twice`);
      else this.values.set(token.name, [...(this.values.get(token.name) ?? []), token.value ?? '']);
    }
    const [min, max] = command.arguments;
    if (this.wantsHelp) return;
    if (this.arguments.length < min) throw this.mistake('an argument is missing');
    if (this.arguments.length > max) throw this.mistake(`unexpected argument "${this.arguments[max]}"`);
  }

  mistake(message: Text): UsageError {
    return new UsageError(message, [
      `usage: packgate ${this.name} ${this.command.usage}`.trim(),
      `See \`packgate ${this.name} --help\`.`,
    ]);
  }

  argument(index: number): string {
    return this.arguments[index] ?? '';
  }

  has(flag: FlagName): boolean {
    return this.values.has(flag);
  }

  value(flag: FlagName): string | undefined {
    return this.values.get(flag)?.[0];
  }

  all(flag: FlagName): string[] {
    return this.values.get(flag) ?? [];
  }

  required(flag: FlagName): string {
    const value = this.value(flag);
    if (!value) throw this.mistake(`--${flag} is required`);
    return value;
  }

  get format(): string {
    const { formats = ['text'] } = this.command;
    return oneOf('--format', this.value('format') ?? formats[0] ?? '', formats);
  }

  get policy(): PolicyOptions {
    return {
      profile: this.value('profile'),
      config: this.value('config'),
      caps: capsFromPairs(this.all('cap')),
    };
  }
}
