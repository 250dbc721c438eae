import type { FaultDetails } from '../../../faults/fault.js';
import { SHEBANG } from '../../../package/shebang.js';
import type { Rule } from '../../../rules/rule.js';
import { fieldName, msg } from '../../../text/message.js';
import { formatPointer, type Pointer } from '../../../text/pointer.js';
import type { NpmPackage } from '../package-json.js';

interface Command {
  pointer: Pointer;
  path: string;
  shebang: string | undefined;
  details: FaultDetails;
}

function* commandsOf({ references, tree }: NpmPackage): Generator<Command> {
  for (const { role, pointer, file: path } of references) {
    const entry = role === 'bin' && path ? tree.get(path) : undefined;
    if (!path || !entry) continue;
    yield {
      pointer,
      path,
      shebang: tree.fact(SHEBANG, entry),
      details: { entry: entry.path, line: 1, subject: formatPointer(pointer) },
    };
  }
}

export const npmBinShebang: Rule<NpmPackage> = {
  id: 'npm/bin-shebang',
  class: 'schema_error',
  level: 'error',
  summary: 'A JavaScript `bin` file has no `#!` line, so a shell runs it as a shell script.',
  why: 'The command installs, and then fails with shell syntax errors on Linux and macOS.',
  example: 'package/cli.js:1: bin.demo runs this file, which does not start with "#!".',
  fix: 'Start the file with `#!/usr/bin/env node`, with no byte-order mark before it.',
  check(npm, report): void {
    for (const { pointer, path, shebang, details } of commandsOf(npm))
      if (!shebang && /\.[cm]?js$/.test(path))
        report(msg`${fieldName(pointer)} runs this file, which does not start with "#!".`, details);
  },
};

export const npmBinCrlf: Rule<NpmPackage> = {
  id: 'npm/bin-crlf',
  class: 'schema_error',
  level: 'warning',
  summary: 'A `#!` line ends in CRLF, which npm repairs but other installers may not.',
  why: 'Where the line stays as it is, the command fails with "No such file or directory".',
  example: 'package/cli.js:1: The "#!" line ends in CRLF, so a shell looks for an interpreter whose name ends in CR.',
  fix: 'Save the file with LF line endings.',
  check(npm, report): void {
    for (const { shebang, details } of commandsOf(npm)) {
      if (shebang?.endsWith('\r\n'))
        report('The "#!" line ends in CRLF, so a shell looks for an interpreter whose name ends in CR.', details);
    }
  },
};

export const npmBinInterpreter: Rule<NpmPackage> = {
  id: 'npm/bin-interpreter',
  class: 'schema_error',
  level: 'note',
  summary: 'A `bin` file names its interpreter by a fixed path, or has no `#!` line.',
  why: 'The interpreter lies elsewhere on other machines.',
  example: 'package/cli.js:1: The command does not start with "#!/usr/bin/env".',
  fix: 'Start it with `#!/usr/bin/env` and the name of the interpreter.',
  check(npm, report): void {
    for (const { path, shebang, details } of commandsOf(npm)) {
      if (shebang?.endsWith('\r\n')) continue;
      const isWrong = shebang ? !/^#! ?(\/usr\/bin\/env|\/bin\/sh)\b/.test(shebang) : /\.[cm]?ts$/.test(path);
      if (isWrong) report('The command does not start with "#!/usr/bin/env".', details);
    }
  },
};
