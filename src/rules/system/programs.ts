import type { Entry } from '../../archive/entry.js';
import { filesOf } from '../../archive/entry.js';
import { describeHeader } from '../../package/native-files.js';
import type { NativeHeader } from '../../package/native-header.js';
import { NATIVE_HEADER } from '../../package/native-header.js';
import type { Package } from '../../package/package.js';
import { BIN_SHEBANG, isCommand, isForerunner, isInBinFolder, processorOf } from '../../package/root-file-system.js';
import { msg, quote } from '../../text/message.js';
import { formatMode } from '../../text/units.js';
import { memoize } from '../../util/memoize.js';
import type { Rule } from '../rule.js';
import type { SystemPackage } from './model.js';

const elfFilesOf = memoize(({ entries, tree }: Package): { entry: Entry; header: NativeHeader }[] =>
  filesOf(entries).flatMap((entry) => {
    const header = tree.fact(NATIVE_HEADER, entry);
    return header?.format === 'ELF' && header.kind !== 'other' ? [{ entry, header }] : [];
  }),
);

export const systemWrongProcessor: Rule<SystemPackage> = {
  id: 'system/wrong-processor',
  class: 'schema_error',
  level: 'error',
  summary:
    'Every ELF file of a deb or an rpm is for another processor. With none in a `bin` folder, or for x86 on x86-64, this is a warning.',
  why: 'The package installs, and its program fails with "Exec format error".',
  example: './usr/bin/demo: The file is ELF for arm64, but the architecture is "amd64".',
  fix: 'Pack the build for this architecture, or correct the architecture. Build targets may have shared one output path.',
  check({ architecture }, report, pkg): void {
    const processor = processorOf(architecture);
    const files = elfFilesOf(pkg).filter(({ header }) => header.processors.length > 0);
    if (!processor || files.some(({ header }) => header.processors.includes(processor))) return;
    const command = files.find(({ entry }) => isInBinFolder(entry));
    const shown = command ?? files[0];
    if (shown)
      report(msg`The file is ${describeHeader(shown.header)}, but the architecture is ${quote(architecture)}.`, {
        entry: shown.entry.path,
        severity: command?.header.processors.some((own) => !isForerunner(own, processor)) ? undefined : 'warning',
      });
  },
};

export const systemNativeForAll: Rule<SystemPackage> = {
  id: 'system/native-for-all',
  class: 'schema_error',
  level: 'warning',
  summary: 'A deb for `all`, or a `noarch` rpm, has an ELF program in a `bin` folder.',
  why: 'It installs on every processor, and runs on one.',
  example: './usr/bin/demo: The file is ELF for x64, but the architecture is "all".',
  fix: 'Name the architecture that the program was built for.',
  check({ architecture, isForAll }, report, pkg): void {
    for (const { entry, header } of isForAll ? elfFilesOf(pkg) : [])
      if (isInBinFolder(entry))
        report(msg`The file is ${describeHeader(header)}, but the architecture is ${quote(architecture)}.`, {
          entry: entry.path,
          sharesCause: true,
        });
  },
};

export const systemNotExecutable: Rule<SystemPackage> = {
  id: 'system/not-executable',
  class: 'schema_error',
  level: 'warning',
  summary: 'A command of a deb or an rpm has no execute bit.',
  why: 'Running it fails with "Permission denied".',
  example: './usr/bin/demo: The file lies in a bin folder, but its mode is 0644.',
  fix: "Run `chmod +x` before packing, or set the mode in the packer's config. actions/upload-artifact drops the bit.",
  check(_system, report, { entries, tree }): void {
    for (const file of filesOf(entries)) {
      if (file.mode & 0o111 || !isInBinFolder(file)) continue;
      if (isCommand(file) || tree.fact(NATIVE_HEADER, file)?.kind === 'program' || tree.fact(BIN_SHEBANG, file))
        report(`The file lies in a bin folder, but its mode is ${formatMode(file.mode)}.`, {
          entry: file.path,
          sharesCause: true,
        });
    }
  },
};

export const systemCrlfScript: Rule<SystemPackage> = {
  id: 'system/crlf-script',
  class: 'schema_error',
  level: 'warning',
  summary: 'A command of a deb or an rpm has a `#!` line that ends in CRLF.',
  why: 'The system takes the CR for a part of the interpreter\'s name, and reports "not found".',
  example: './usr/bin/demo:1: The #! line ends in CRLF.',
  fix: 'Save it with LF line endings, and set `eol=lf` for it in .gitattributes.',
  check(_system, report, { entries, tree }): void {
    for (const file of filesOf(entries))
      if (tree.fact(BIN_SHEBANG, file)?.endsWith('\r\n'))
        report('The #! line ends in CRLF.', { entry: file.path, line: 1, sharesCause: true });
  },
};
