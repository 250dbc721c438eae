import { closeSync, openSync, readSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patched } from '../../scripts/fixtures/files.js';
import { ELF_MACHINE, elf, MACH_O_CPU, machO, PE_MACHINE, pe, UNIVERSAL } from '../../test/samples/native.js';
import { readNativeHeader } from './native-header.js';

test('the header of the running Node.js names its own processor', () => {
  const head = Buffer.alloc(4096);
  const file = openSync(process.execPath, 'r');
  readSync(file, head);
  closeSync(file);
  const header = readNativeHeader(head);
  expect(header.format).toBe({ darwin: 'Mach-O', win32: 'PE' }[process.platform] ?? 'ELF');
  expect(header.processors).toContain(process.arch);
});

test.each([
  [elf(ELF_MACHINE.arm64, 'pie'), { format: 'ELF', processors: ['arm64'], kind: 'program' }],
  [elf(9999, 'object'), { format: 'ELF', processors: [], kind: 'other' }],
  [machO(MACH_O_CPU.x64, 'library'), { format: 'Mach-O', processors: ['x64'], kind: 'library' }],
  [UNIVERSAL, { format: 'Mach-O', processors: ['x64', 'arm64'], kind: 'library' }],
  [pe(PE_MACHINE.ia32, 'library'), { format: 'PE', processors: ['ia32'], kind: 'library' }],
  [pe(PE_MACHINE.ia32, 'assembly'), undefined],
  [patched(UNIVERSAL, 7, 52), undefined],
  [Buffer.from('MZ is how this text starts.'.padEnd(100)), undefined],
])('header %#', (bytes, expected) => {
  expect(readNativeHeader(bytes)).toEqual(expected);
});

test('a cut or damaged header never throws', () => {
  const headers = fc.constantFrom(elf(62), machO(7), UNIVERSAL, pe(0x14c));
  const damage = fc.tuple(fc.integer({ min: 4, max: 100 }), fc.array(fc.nat(255), { maxLength: 8 }), fc.nat(512));
  const property = fc.property(headers, damage, (bytes, [offset, replacement, length]) => {
    expect(() => readNativeHeader(patched(bytes, offset, ...replacement).subarray(0, length))).not.toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
