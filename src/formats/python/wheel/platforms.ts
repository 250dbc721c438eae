import type { NativeHeader } from '../../../package/native-header.js';

// What a wheel's platform tags promise, and which of them PyPI takes.

/** What the native files of a wheel must be built for. */
export interface Platform {
  format: NativeHeader['format'];
  /** All of these are needed. None if the tag names a processor that is not known. */
  processors: string[];
}

const PROCESSORS: [RegExp, string[]][] = [
  [/_(?:x86_64|amd64)$/, ['x64']],
  [/^win32$|_i[36]86$/, ['ia32']],
  [/_(?:aarch64|arm64)$/, ['arm64']],
  [/_armv[67]l$/, ['arm']],
  [/linux.*_ppc64(?:le)?$/, ['ppc64']],
  [/_s390x$/, ['s390x']],
  [/_riscv64$/, ['riscv64']],
  [/_universal2$/, ['x64', 'arm64']],
];
const OLD_MANYLINUX = new Map([
  ['1', 5],
  ['2010', 12],
  ['2014', 17],
]);

const LINUX_PROCESSOR = 'x86_64|i686|aarch64|armv7l|ppc64le|s390x';
const MACOS_PROCESSOR = 'ppc|ppc64|i386|x86_64|arm64|intel|fat|fat3|fat64|universal|universal2';
/** From warehouse/forklift/legacy.py of pypi/warehouse, in August 2026. */
const TAKEN_BY_PYPI = new RegExp(
  `^(?:${[
    'any|win32|win_(?:amd64|arm64|ia64)|linux_armv[67]l',
    `manylinux(?:1|2010)_(?:x86_64|i686)|manylinux2014_(?:${LINUX_PROCESSOR}|ppc64)`,
    `(?:many|musl)linux_\\d+_\\d+_(?:${LINUX_PROCESSOR}|riscv64)|manylinux_\\d+_\\d+_ppc64`,
    `macosx_(?:10_\\d+|(?:1[1-5]|26)_0)_(?:${MACOS_PROCESSOR})`,
    'ios_\\d+_\\d+_(?:arm64|x86_64)_iphone(?:os|simulator)|android_\\d+_(?:armeabi_v7a|arm64_v8a|x86|x86_64)',
    'pyemscripten_\\d+_\\d+_wasm32',
  ].join('|')})$`,
);
const NEWEST_MACOS = 26;

export function platformOf(tag: string): Platform | undefined {
  const format = /^(?:many|musl)?linux/.test(tag)
    ? 'ELF'
    : tag.startsWith('macosx')
      ? 'Mach-O'
      : tag.startsWith('win') && 'PE';
  return format ? { format, processors: PROCESSORS.find(([pattern]) => pattern.test(tag))?.[1] ?? [] } : undefined;
}

/** The N of the oldest glibc 2.N that a manylinux tag promises to run on. */
export function glibcMinorOf(tag: string): number | undefined {
  const [, old = '', minor] = /^manylinux(?:(1|2010|2014)|_2_(\d+))_/.exec(tag) ?? [];
  return minor === undefined ? OLD_MANYLINUX.get(old) : Number(minor);
}

/** Macs ask only for N.0 from macOS 11 on, and none with an arm64 processor runs macOS 10. */
export function isForNoMac(tag: string): boolean {
  return /^macosx_(?:10_\d+_arm64$|(?!10_)\d+_0*[1-9])/.test(tag);
}

export function isTakenByPyPI(tag: string): boolean {
  return TAKEN_BY_PYPI.test(tag);
}

export function isForNewerMacOS(tag: string): boolean {
  return (
    Number(/^macosx_(\d+)_0_/.exec(tag)?.[1]) > NEWEST_MACOS && isTakenByPyPI(tag.replace(/\d+/, `${NEWEST_MACOS}`))
  );
}

/** `manylinux_x86_64` for every tag of that kind, whichever version of the system it asks for. */
export function platformFamilyOf(tag: string): string {
  return tag.replace(/^(manylinux|musllinux|macosx|ios|android)(?:\d+|(?:_\d+){1,2})_/, '$1_');
}
