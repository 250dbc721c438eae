import type { Rule } from '../../../rules/rule.js';
import type { Text } from '../../../text/message.js';
import { msg, quote } from '../../../text/message.js';
import type { Deb } from '../model.js';
import { checkFinalNewline } from './final-newline.js';

const MAX_LINE_BYTES = 254;
const DIRECTIVE = /^(?:interest|activate)(?:-await|-noawait)?$/;
const ANY_NAME = /^[!-~]+$/;
/** A package can wait for a trigger that is named like a package, or for an absolute path in its normal form. */
const AWAITABLE_NAME = /^(?:[A-Za-z\d][A-Za-z\d+.-]*|\/(?!\/|.*\/\/).*[^/])$/;

function findLineProblem(row: string): Text | undefined {
  if (Buffer.byteLength(row) > MAX_LINE_BYTES) return `The line is longer than ${MAX_LINE_BYTES} bytes.`;
  // For dpkg, a carriage return or a byte-order mark is no white space.
  const [directive, name, ...rest] = row.split(/[ \t]+/).filter((word) => word !== '');
  if (directive === undefined || directive.startsWith('#')) return undefined;
  if (row.endsWith('\r')) return 'The line ends in CRLF.';
  if (!DIRECTIVE.test(directive))
    return msg`The directive is ${quote(directive)}; dpkg knows interest and activate, each also with -await or -noawait.`;
  if (name === undefined || rest.length > 0) return 'The directive must be followed by one name, and nothing else.';
  if (!ANY_NAME.test(name)) return msg`The name ${quote(name)} may hold only printable ASCII.`;
  if (directive.startsWith('interest') && !AWAITABLE_NAME.test(name))
    return msg`${quote(name)} is neither a name of letters, digits and + . -, nor an absolute path without spare slashes.`;
  return undefined;
}

export const debTriggers: Rule<Deb> = {
  id: 'deb/triggers',
  class: 'schema_error',
  level: 'error',
  summary: '`triggers` has a line that dpkg cannot parse, or no final newline.',
  why: 'dpkg refuses the package.',
  example: './triggers:1: The directive must be followed by one name, and nothing else.',
  fix: 'Write one directive on each line, such as `activate-noawait ldconfig`, and end each with an LF.',
  check({ controlFiles }, report): void {
    const file = controlFiles.get('triggers');
    if (!file) return;
    const entry = file.entry.path;
    for (const [index, row] of file.text.split('\n').entries()) {
      const problem = findLineProblem(row);
      if (problem) report(problem, { entry, line: index + 1, subject: row, sharesCause: row.endsWith('\r') });
    }
    checkFinalNewline(file, report);
  },
};
