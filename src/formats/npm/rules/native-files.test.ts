import { ELF_MACHINE, elf, MACH_O_CPU, machO, PE_MACHINE, pe, UNIVERSAL } from '../../../../test/samples/native.js';
import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const runnable = (data) => ({ data, mode: 0o755 });
const forPlatform = (os, cpu, ...binaries) =>
  npmPackage({ os, cpu }, Object.fromEntries(binaries.map((data, index) => [`tool${index || ''}`, runnable(data)])));
const LINUX_X64 = elf(ELF_MACHINE.x64);

testRule('npm/wrong-platform', {
  finds: {
    'system.tgz': forPlatform(['darwin'], ['arm64'], LINUX_X64),
    'processor.tgz': forPlatform(['linux'], ['arm64'], LINUX_X64),
    'emulated.tgz': forPlatform(['win32'], ['arm64'], pe(PE_MACHINE.x64)),
    'library.tgz': forPlatform('darwin', 'arm64', machO(MACH_O_CPU.x64, 'library')),
  },
  spares: {
    'one-fits.tgz': forPlatform(['darwin'], ['arm64'], LINUX_X64, UNIVERSAL),
    'all-but-one.tgz': forPlatform(['!win32'], ['any'], LINUX_X64),
    'android.tgz': forPlatform(['android'], ['s390'], elf(ELF_MACHINE.s390x)),
    'assembly.tgz': forPlatform(['linux'], ['x64'], pe(PE_MACHINE.ia32, 'assembly')),
  },
});

testRule('npm/not-executable', {
  finds: { 'program.tgz': npmPackage({}, { tool: LINUX_X64 }) },
  spares: {
    'named-by-bin.tgz': npmPackage({ bin: 'tool' }, { tool: LINUX_X64 }),
    'has-the-bit.tgz': forPlatform([], [], LINUX_X64),
  },
});

const BINARIES = {
  pie: elf(62, 'pie'),
  library: elf(62, 'library'),
  object: elf(62, 'object'),
  mac: machO(7),
  windows: pe(0x14c),
};

testValues('npm/not-executable', 'files', {
  build: ([path, kind]) => npmPackage({}, { [path]: BINARIES[kind] }),
  finds: [
    ['tool-1.0', 'pie'],
    ['static-tool', 'library'],
    ['spawn-helper', 'mac'],
  ],
  spares: [
    ['a.node', 'pie'],
    ['libc.so.6', 'pie'],
    ['a.plugin', 'library'],
    ['a', 'object'],
    ['a.exe', 'windows'],
    ['A.framework/A', 'mac'],
    ['test/a', 'pie'],
  ],
});
