import type { Entry } from '../../archive/entry.js';
import { findEncodingFault, tryDecodeText } from '../../documents/encoding.js';
import type { FaultSink, Location } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { manifestEncoding } from '../../rules/manifest/parsing.js';
import type { Text } from '../../text/message.js';
import { msg, quote } from '../../text/message.js';

export const debControlSyntax: RuleInfo = {
  id: 'deb/control-syntax',
  class: 'schema_error',
  level: 'error',
  summary: 'The `control` file is absent, or is not one paragraph of `Name: value` lines.',
  why: 'dpkg cannot parse it, and installs nothing.',
  example: './control:6: The line has no colon after a name. A value goes on only in lines that start with a space.',
  fix: 'Start each further line of a value with a space, write an empty one as " .", and end the file with a newline.',
};

interface Field {
  /** As written. */
  name: string;
  value: string;
  line: number;
}

/** The fields of a `control` file. Their names ignore case. */
export class Control {
  constructor(
    private readonly entry: Entry,
    private readonly fields: ReadonlyMap<string, Field>,
  ) {}

  get(name: string): string {
    return this.fields.get(name.toLowerCase())?.value.trim() ?? '';
  }

  has(name: string): boolean {
    return this.fields.has(name.toLowerCase());
  }

  /** What follows the colon, and then each further line. */
  linesOf(name: string): string[] {
    return this.fields.get(name.toLowerCase())?.value.split('\n') ?? [];
  }

  at(name: string): Location {
    return { entry: this.entry.path, line: this.fields.get(name.toLowerCase())?.line, pointer: [name] };
  }
}

type Refuse = (message: Text, line: number) => void;

function parseFields(lines: readonly string[], refuse: Refuse): Map<string, Field> {
  const fields = new Map<string, Field>();
  let last: Field | undefined;
  let blankLine: number | undefined;
  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    if (text.trim() === '') {
      if (last && text !== '' && !blankLine) refuse('The line holds only spaces.', line);
      else if (last) blankLine ??= line;
      continue;
    }
    if (blankLine) refuse('The blank line ends the paragraph, but more text follows.', blankLine);
    blankLine = undefined;
    const [, name, value = ''] = /^([^\s:#-][^\s:]*)[ \t]*:(.*)$/s.exec(text) ?? [];
    if (last && /^[ \t]/.test(text)) last.value += `\n${text}`;
    else if (text.startsWith('#')) refuse('The line is a comment, which only a source package may have.', line);
    else if (name === undefined)
      refuse('The line has no colon after a name. A value goes on only in lines that start with a space.', line);
    else {
      if (Buffer.byteLength(name) < 2) refuse(msg`The field name ${quote(name)} has only one character.`, line);
      if (fields.has(name.toLowerCase())) refuse(msg`The field ${quote(name)} is given twice.`, line);
      last = { name, value, line };
      fields.set(name.toLowerCase(), last);
    }
  }
  if (last?.value.trim() === '' && last.line === lines.length - 1)
    refuse(msg`The last field, ${quote(last.name)}, is empty.`, last.line);
  return fields;
}

/** Reads on past a fault, so that the other rules still run. */
export function parseControl(entry: Entry, bytes: Buffer, log: FaultSink): Control {
  const refuse: Refuse = (message, line) => log.report(debControlSyntax, message, { entry: entry.path, line });
  const encodingFault = findEncodingFault(bytes, 'utf-8-without-bom');
  if (encodingFault)
    log.report(manifestEncoding, msg`control ${encodingFault.clause}.`, { entry: entry.path, line: 1 });
  // dpkg takes any bytes in a value, and old packages have Latin-1 names.
  const lines = (tryDecodeText(bytes) ?? bytes.toString('latin1')).split(/\r?\n/);
  if (lines.at(-1) !== '') refuse('The file does not end with a newline.', lines.length);
  return new Control(entry, parseFields(lines, refuse));
}
