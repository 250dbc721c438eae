import { expect, test } from 'vitest';
import { joined, packed, patched } from '../../../scripts/fixtures/files.js';
import { tar } from '../../../scripts/fixtures/tar.js';
import { binaryManifest, elf, machO } from '../../../test/samples/nah.js';
import { workspace } from '../../../test/support/workspace.js';
import { inspect } from '../../operations/inspect.js';

const MANIFEST = binaryManifest();
const sourceOf = async (files) =>
  (await inspect({ name: 'a.nap', bytes: tar(files) }, { cwd: workspace() })).details.manifest_source;

/** The same Mach-O program with its numbers in big-endian order. */
function bigEndian(program) {
  const swapped = Buffer.from(program);
  for (const [at, length] of [
    [0, 4],
    [16, 4],
    [32, 4],
    [36, 4],
    [96, 4],
    [144, 8],
    [152, 4],
  ])
    swapped.subarray(at, at + length).reverse();
  return swapped;
}

/** A Mach-O program with another load command before its segment. */
function afterOtherCommand(program, commandCount) {
  const moved = joined(program.subarray(0, 32), packed([4, 1], [4, 8]), program.subarray(32));
  return patched(patched(moved, 16, commandCount), 160, 192);
}

test.each(
  Object.entries({
    'an ELF program': elf(MANIFEST),
    'a Mach-O program': machO(MANIFEST),
    'a big-endian Mach-O program': bigEndian(machO(MANIFEST)),
    'the second command of a Mach-O program': afterOtherCommand(machO(MANIFEST), 2),
    'the middle of a large program': joined(elf(MANIFEST, 2 ** 21), Buffer.alloc(2 ** 21)),
    'a large program, after many decoys': joined(
      patched(elf(MANIFEST, 2 ** 21), 64, ...Buffer.from('NAHM'.repeat(20))),
      Buffer.alloc(2 ** 21),
    ),
  }),
)('a manifest is found in %s', async (_, program) => {
  expect(await sourceOf({ 'bin/a': 'no program', 'bin/b': program, 'bin/c': elf(MANIFEST) })).toBe('embedded:bin/b');
});

test.each(
  Object.entries({
    'a 32-bit ELF program': patched(elf(MANIFEST), 4, 1),
    'a cut ELF program': elf(MANIFEST).subarray(0, -1),
    'an ELF program whose names lie past its table': patched(elf(MANIFEST), 62, 9),
    'an ELF program with another section': Buffer.from(
      elf(MANIFEST).toString('latin1').replace('.nah', '.not'),
      'latin1',
    ),
    'another Mach-O segment': patched(machO(MANIFEST), 42, 0x58),
    'another Mach-O section': patched(machO(MANIFEST), 106, 0x58),
    'another Mach-O command': patched(machO(MANIFEST), 32, 1),
    'a Mach-O command of no length': patched(machO(MANIFEST), 36, 0),
    'a Mach-O segment without sections': patched(machO(MANIFEST), 96, 0),
    'a Mach-O command that is not counted': afterOtherCommand(machO(MANIFEST), 1),
  }),
)('no manifest is found in %s', async (_, program) => {
  expect(await sourceOf({ 'bin/a': program, 'lib/a': elf(MANIFEST) })).toBe('');
});
