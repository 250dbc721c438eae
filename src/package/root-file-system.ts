import type { Entry } from '../archive/entry.js';
import { sha256Of } from '../documents/canonical.js';
import type { Location } from '../faults/fault.js';
import type { Levels } from '../faults/levels.js';
import { plural } from '../text/units.js';
import type { Declaration } from './declarations.js';
import { declareNames } from './declarations.js';
import type { Fact } from './facts.js';
import { baseName, withoutLeadingDot } from './paths.js';
import { SHEBANG } from './shebang.js';

// What debs, rpms and image layers share: their entries lie in the root of a Linux system.

const SPARE_SEGMENT = /(?:^|\/)\.?(?:\/|$)/;
const SYSTEM_BIN = /^(?:usr\/(?:local\/)?)?(?:s?bin|games)\/[^/]+$/;
const OPT_BIN = /^opt\/[^/]+\/s?bin\/[^/]+$/;

/** By the names that Debian, rpm and Go use. The processors are named as in `NativeHeader`. */
const PROCESSORS: [RegExp, string][] = [
  [/^(?:amd64|x86_64(?:_v\d)?)$/, 'x64'],
  [/^(?:arm64|aarch64)$/, 'arm64'],
  [/^i?[3-6]86$/, 'ia32'],
  [/^arm(?:hf|el|v\d\w*)?$/, 'arm'],
  [/^ppc64(?:le|el)?$/, 'ppc64'],
  [/^s390x$/, 's390x'],
  [/^riscv64$/, 'riscv64'],
  [/^loong(?:arch)?64$/, 'loong64'],
];

export function processorOf(architecture: string): string | undefined {
  return PROCESSORS.find(([name]) => name.test(architecture))?.[1];
}

/** Whether a kernel for `host` also runs programs for `processor`, its 32-bit forerunner. */
export function isForerunner(processor: string, host: string): boolean {
  return (processor === 'ia32' && host === 'x64') || (processor === 'ppc' && host === 'ppc64');
}

/** A backslash is an ordinary character there, as in systemd's unit names. */
export function rootSegments(path: string): string[] {
  return path.split('/').filter((segment) => segment !== '' && segment !== '.');
}

export function rootPath(path: string): string {
  const bare = withoutLeadingDot(path);
  return SPARE_SEGMENT.test(bare) ? rootSegments(bare).join('/') : bare;
}

/** On every user's PATH, so that whatever lies there is a command. */
export function isCommand({ path, type }: Entry): boolean {
  return type !== 'directory' && path.match(/bin\/|games\//) !== null && SYSTEM_BIN.test(rootPath(path));
}

/** Also an application's own `bin` under /opt, which may hold libraries and data too. */
export function isInBinFolder(entry: Entry): boolean {
  return isCommand(entry) || (entry.path.includes('opt/') && OPT_BIN.test(rootPath(entry.path)));
}

export const BIN_SHEBANG: Fact<string> = { ...SHEBANG, wants: isInBinFolder };

/** Bytecode is compiled for the system's own Python, and nothing is unpacked on Windows. */
export const ROOT_LEVELS: Levels = { 'hygiene/cache': 'off', 'hygiene/long-path': 'off' };

export function declareCommands(entries: readonly Entry[]): Declaration[] {
  return declareNames(
    'command',
    entries.filter(isCommand).map(({ path }) => baseName(path)),
  );
}

/** A script is too long to show, so its digest stands for it. */
export function declareScript(name: string, text: string, at?: Location): Declaration {
  const lines = plural(text.trimEnd().split('\n').length, 'line');
  return { kind: 'install_script', name, value: `${lines}, ${sha256Of(text).slice(0, 8)}`, at };
}
