import {
  ELF_MACHINE,
  elf,
  linkedElf,
  MACH_O_CPU,
  machO,
  PE_MACHINE,
  pe,
  UNIVERSAL,
} from '../../../../../test/samples/native.js';
import { taggedWheel } from '../../../../../test/samples/python.js';
import { testRule } from '../../../../../test/support/rules.js';

const LINUX = 'cp312-cp312-manylinux_2_17_x86_64';
const X64 = elf(ELF_MACHINE.x64, 'library');
const ARM64 = elf(ELF_MACHINE.arm64, 'library');
const GRAFTED = 'libz-1a2b3c4d.so.1';

testRule('wheel/wrong-platform', {
  finds: {
    processor: taggedWheel(LINUX, { 'demo/_core.so': ARM64 }),
    system: taggedWheel('cp312-cp312-win_amd64', { 'demo/_core.so': X64 }),
    'half-universal': taggedWheel('cp312-cp312-macosx_11_0_universal2', {
      'demo/_core.so': machO(MACH_O_CPU.arm64, 'library'),
    }),
    'stray-library': taggedWheel(LINUX, { 'demo/_core.so': X64, 'demo/libextra.so.1': ARM64 }),
  },
  spares: {
    universal: taggedWheel('cp312-cp312-macosx_11_0_universal2', { 'demo/_core.so': UNIVERSAL }),
    'named-for-another': taggedWheel(LINUX, { 'demo/_core.so': X64, 'demo/aarch64/libextra.so': ARM64 }),
    launcher: taggedWheel('py3-none-win_amd64', { 'demo/run.exe': pe(PE_MACHINE.ia32) }),
  },
});

testRule('wheel/abi-suffix', {
  finds: {
    'other-python': taggedWheel(LINUX, { 'demo/_core.cpython-313-x86_64-linux-gnu.so': X64 }),
    'not-abi3': taggedWheel('cp312-abi3-manylinux_2_17_x86_64', { 'demo/_core.cpython-312-x86_64-linux-gnu.so': X64 }),
  },
  spares: {
    abi3: taggedWheel(LINUX, { 'demo/_core.abi3.so': X64 }),
    'one-for-each': taggedWheel(LINUX, {
      'demo/_core.cpython-312-x86_64-linux-gnu.so': X64,
      'demo/_core.cpython-313-x86_64-linux-gnu.so': X64,
    }),
  },
});

testRule('wheel/glibc', {
  finds: { newer: taggedWheel(LINUX, { 'demo/_core.so': linkedElf({ glibc: '2.30' }) }) },
  spares: {
    same: taggedWheel(LINUX, { 'demo/_core.so': linkedElf({ glibc: '2.17' }) }),
    'cut-short': taggedWheel(LINUX, { 'demo/_core.so': linkedElf({ glibc: '2.30' }).subarray(0, 300) }),
  },
});

testRule('wheel/needed-library', {
  finds: {
    absent: taggedWheel(LINUX, { 'demo/_core.so': linkedElf({ needed: [GRAFTED] }) }),
    'no-run-path': taggedWheel(LINUX, {
      'demo/_core.so': linkedElf({ needed: [GRAFTED], runPath: '/build/lib' }),
      [`demo.libs/${GRAFTED}`]: X64,
    }),
  },
  spares: {
    repaired: taggedWheel(LINUX, {
      'demo/_core.so': linkedElf({ needed: ['libc.so.6', GRAFTED], runPath: '$ORIGIN/../demo.libs' }),
      [`demo.libs/${GRAFTED}`]: X64,
    }),
  },
});
