import { columns, joinLines, wrap } from '../report/terminal.js';
import type { Command } from './call.js';
import { FLAGS, type Flag } from './flags.js';

const indent = (line: string): string => `  ${line}`;

export function overallHelp(commands: Record<string, Command>): string {
  return joinLines([
    'packgate checks package archives before they are merged or published.',
    '',
    'Usage: packgate <command> [options]',
    '',
    'Commands:',
    ...columns(Object.entries(commands).map(([name, { summary }]) => [name, summary])).map(indent),
    '',
    'Start with `packgate check`, which searches the working folder.',
    '`packgate <command> --help` has the options, and `packgate --version` the version.',
    '',
    'Exit codes: 0 passed; 1 findings, a refusal or a difference; 2 a wrong call or config, or nothing found.',
  ]);
}

export function commandHelp(name: string, { usage, summary, details, examples, flags, formats = [] }: Command): string {
  const rows = flags.map((flagName) => {
    const { short, value, help }: Flag = FLAGS[flagName];
    return [
      `${short ? `-${short},` : '   '} --${flagName}${value ? ` ${value}` : ''}`,
      flagName === 'format' ? `${formats[0]} (default), ${formats.slice(1).join(', ')}` : help,
    ];
  });
  return joinLines([
    `${summary}.`,
    '',
    `Usage: packgate ${name} ${usage}`.trim(),
    ...(details ? ['', ...wrap(details, 100)] : []),
    '',
    'Options:',
    ...columns([...rows, ['-h, --help', 'Show this help']]).map(indent),
    '',
    'Examples:',
    ...examples.map((example) => indent(`packgate ${name} ${example}`.trim())),
  ]);
}
