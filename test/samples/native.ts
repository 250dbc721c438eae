import { packed } from '../../scripts/fixtures/files.js';

/** Zeros, with some fields at their offsets. */
function header(fields: Record<number, Uint8Array>): Buffer {
  const bytes = Buffer.alloc(512);
  for (const [offset, field] of Object.entries(fields)) bytes.set(field, Number(offset));
  return bytes;
}

const hex = (text: string) => Buffer.from(text, 'hex');

export const ELF_MACHINE = { x64: 62, arm64: 183, s390x: 22 };

/** `pie` is a program with the type of a library. */
export function elf(machine: number, kind: 'program' | 'pie' | 'library' | 'object' = 'program'): Buffer {
  const type = { object: 1, program: 2, pie: 3, library: 3 }[kind];
  return header({
    0: hex('7f454c46020101'),
    16: packed([2, type], [2, machine]),
    32: packed([8, 64]),
    54: packed([2, 56], [2, 1]),
    64: packed([4, kind === 'pie' ? 3 : 1]),
  });
}

export const MACH_O_CPU = { x64: 0x01000007, arm64: 0x0100000c };

export function machO(cpu: number, kind: 'program' | 'library' = 'program'): Buffer {
  return header({ 0: hex('cffaedfe'), 4: packed([4, cpu]), 12: packed([4, kind === 'program' ? 2 : 6]) });
}

export const UNIVERSAL = header({ 0: hex('cafebabe0000000201000007'), 28: hex('0100000c') });

export const PE_MACHINE = { ia32: 0x14c, x64: 0x8664, arm64: 0xaa64 };

export function pe(machine: number, kind: 'program' | 'library' | 'assembly' = 'program'): Buffer {
  return header({
    0: hex('4d5a'),
    60: packed([4, 64]),
    64: packed([4, 0x4550], [2, machine]),
    86: packed([2, kind === 'library' ? 0x2000 : 0], [2, 0x20b]),
    312: packed([4, kind === 'assembly' ? 1 : 0]),
  });
}

/** An x64 library with a dynamic section. */
export function linkedElf({ needed = [], runPath, glibc }: { needed?: string[]; runPath?: string; glibc?: string }) {
  const [dynamicAt, versionsAt, stringsAt] = [176, 288, 320];
  const names = ['', ...needed, runPath ?? '', `GLIBC_${glibc}`];
  const offsetOf = (index: number) => names.slice(0, index).join('\0').length + 1;
  const rows = [
    [5, stringsAt],
    ...needed.map((_, index) => [1, offsetOf(index + 1)]),
    ...(runPath ? [[29, offsetOf(needed.length + 1)]] : []),
    ...(glibc ? [[0x6ffffffe, versionsAt]] : []),
  ];
  const segment = (type: number, at: number, size: number) => packed([8, type], [8, at], [8, at], [8, at], [8, size]);
  return header({
    0: elf(ELF_MACHINE.x64, 'library'),
    56: packed([2, 2]),
    64: segment(1, 0, 512),
    120: segment(2, dynamicAt, versionsAt - dynamicAt),
    [dynamicAt]: Buffer.concat(rows.map(([tag, value]) => packed([8, tag], [8, value]))),
    [versionsAt]: packed([2, 1], [2, 1], [4, 0], [4, 16], [4, 0], [8, 0], [4, offsetOf(needed.length + 2)]),
    [stringsAt]: Buffer.from(names.join('\0')),
  });
}
