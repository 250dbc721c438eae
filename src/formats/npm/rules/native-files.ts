import { describeHeader, type NativeFile, nativeFilesIn } from '../../../package/native-files.js';
import type { NativeHeader } from '../../../package/native-header.js';
import { baseName } from '../../../package/paths.js';
import { isSamplePath } from '../../../package/samples.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quoteSome } from '../../../text/message.js';
import { textsOf } from '../../../util/fields.js';
import { memoize } from '../../../util/memoize.js';
import type { NpmPackage } from '../package-json.js';

/** The systems that use no ELF files. */
const FORMAT_OF_SYSTEM = new Map([
  ['darwin', 'Mach-O'],
  ['win32', 'PE'],
]);
/** Of each processor, the others whose programs a system runs on it, if slowly. A library must match. */
const EMULATED = new Map([
  ['x64', ['ia32']],
  ['arm64', ['x64', 'ia32', 'arm']],
]);
const LIBRARY_NAME = /\.(?:node|dylib|bundle|so(?:\.\d+)*)$|\.(?:framework|dSYM)\//;

const nativeFilesOf = memoize(({ tree }: NpmPackage) => nativeFilesIn(tree));

/** The values that `os` or `cpu` lists. None if it allows all, or all but some. */
function allowedBy(value: unknown): string[] {
  const values = typeof value === 'string' ? [value] : textsOf(value);
  return values.includes('any') ? [] : values.filter((name) => !name.startsWith('!'));
}

/** For a processor that Node.js has two names for, or that the headers do not tell apart from another. */
function familyOf(processor: string): string {
  return processor
    .replace(/^(?:x32|x86)$/, 'ia32')
    .replace(/^(ppc64|mips|s390).*/, '$1')
    .replace('loongarch', 'loong');
}

function fitsSystem({ format }: NativeHeader, systems: readonly string[]): boolean {
  return systems.length === 0 || systems.some((system) => (FORMAT_OF_SYSTEM.get(system) ?? 'ELF') === format);
}

function fitsProcessor({ processors }: NativeHeader, allowed: readonly string[]): boolean {
  const families = allowed.map(familyOf);
  return (
    allowed.length === 0 || processors.length === 0 || processors.some((name) => families.includes(familyOf(name)))
  );
}

export const npmWrongPlatform: Rule<NpmPackage> = {
  id: 'npm/wrong-platform',
  class: 'schema_error',
  level: 'error',
  summary:
    'Every native file is built for another system or processor than `os` and `cpu` say. A program that could be emulated is a warning.',
  why: 'The package installs only on machines that cannot run it.',
  example: 'package/tool: The file is ELF for x64, but os is "darwin".',
  fix: 'Pack the build for this platform, or correct `os` and `cpu`. A build matrix may have mixed up its artifacts.',
  check(npm, report): void {
    const [systems, processors] = [allowedBy(npm.manifest.fields.os), allowedBy(npm.manifest.fields.cpu)];
    const files = systems.length + processors.length > 0 ? nativeFilesOf(npm) : [];
    const forSystem = files.filter(({ header }) => fitsSystem(header, systems));
    const [file] = forSystem.length > 0 ? forSystem : files;
    if (!file || forSystem.some(({ header }) => fitsProcessor(header, processors))) return;
    const emulated = processors.flatMap((name) => EMULATED.get(name) ?? ['']);
    const isEmulated = forSystem.some(
      ({ header }) => header.kind === 'program' && header.format !== 'ELF' && fitsProcessor(header, emulated),
    );
    const declared = forSystem.length > 0 ? msg`cpu is ${quoteSome(processors)}` : msg`os is ${quoteSome(systems)}`;
    report(msg`The file is ${describeHeader(file.header)}, but ${declared}.`, {
      entry: file.entry.path,
      severity: isEmulated ? 'warning' : undefined,
    });
  },
};

function isProgram({ path, header: { format, kind } }: NativeFile): boolean {
  return format !== 'PE' && !LIBRARY_NAME.test(path) && (kind === 'program' || !baseName(path).includes('.'));
}

export const npmNotExecutable: Rule<NpmPackage> = {
  id: 'npm/not-executable',
  class: 'schema_error',
  level: 'warning',
  summary: 'A program for Linux or macOS has no execute bit, and `bin` does not name it.',
  why: 'npm sets the bit only for `bin` files, so starting the program fails with EACCES.',
  example: 'package/tool: The program has the mode 644, so it cannot be started.',
  fix: 'Run `chmod +x` before `npm pack`; actions/upload-artifact drops the bit. pnpm and Yarn keep it for the files in `publishConfig.executableFiles`.',
  check(npm, report): void {
    const commands = new Set(npm.references.flatMap(({ role, file }) => (role === 'bin' ? [file] : [])));
    for (const file of nativeFilesOf(npm)) {
      const { mode, path } = file.entry;
      if (isProgram(file) && (mode & 0o111) === 0 && !commands.has(file.path) && !isSamplePath(file.path))
        report(`The program has the mode ${mode.toString(8)}, so it cannot be started.`, {
          entry: path,
          sharesCause: true,
        });
    }
  },
};
