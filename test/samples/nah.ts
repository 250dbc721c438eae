import { crc32 } from 'node:zlib';
import { bytesOf, type Data, type Files, joined, json, packed } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';

type Tags = Record<number, Data | undefined>;

export function binaryManifest(tags: Tags = {}, tail: Data = ''): Buffer {
  const values = Object.entries({
    10: 'demo-app',
    11: '1.0.0',
    12: 'demo-kit',
    13: '>=1.2.0 <2.0.0',
    20: 'bin/app',
    ...tags,
  });
  const records = joined(
    ...values.flatMap(([tag, value]) =>
      value === undefined ? [] : [packed([2, Number(tag)], [2, bytesOf(value).length]), value],
    ),
    tail,
  );
  return joined('NAHM', packed([2, 1], [2, 0], [4, 16 + records.length], [4, crc32(records)]), records);
}

/** A program that holds `section`, after `filler` bytes of code. */
export function elf(section: Buffer, filler: number = 0): Buffer {
  const names = '\0.shstrtab\0.nah_manifest\0';
  const [sectionAt, namesAt] = [64 + filler, 64 + filler + section.length];
  const entry = (name: number, offset: number, size: number): Buffer => packed([24, name], [8, offset], [32, size]);
  const header = joined('\x7fELF\x02\x01', Buffer.alloc(34), packed([20, namesAt + names.length], [2, 2], [2, 0]));
  return joined(
    header,
    Buffer.alloc(filler),
    section,
    names,
    entry(1, namesAt, names.length),
    entry(11, sectionAt, section.length),
  );
}

export function machO(section: Buffer): Buffer {
  const segment = joined(
    packed([4, 0x19], [4, 152]),
    '__NAH'.padEnd(56, '\0'),
    packed([8, 1]),
    '__manifest'.padEnd(40, '\0'),
    packed([8, section.length], [32, 184]),
  );
  return joined(packed([16, 0xfeedfacf], [16, 1]), segment, section);
}

export function app(files: Files, program: Data = '#!/bin/sh\n'): Buffer {
  return tgz({ 'bin/': '', 'bin/app': { data: program, mode: 0o755 }, ...files });
}

export function appJson(identity: object = {}, files: Files = {}): Buffer {
  return app({
    'nap.json': json({
      app: {
        identity: { id: 'demo-app', version: '1.0.0', nak_id: 'demo-kit', nak_version_req: '^1.2.0', ...identity },
        execution: { entrypoint: 'bin/app' },
      },
    }),
    ...files,
  });
}

export function kit(version: string, generation: '1' | '1j' | '2' = '1', schema: string = 'nah.nak.pack.v1'): Buffer {
  const loaders = { main: { exec_path: 'bin/app' } };
  const toml = `schema = "${schema}"\n[nak]\nid = "demo-kit"\nversion = "${version}"\n[paths]\nlib_dirs = ["lib"]\n[environment]\nMODE = "test"\n[loader]\nexec_path = "bin/app"\n`;
  if (generation === '2') return app({ 'nak.json': json({ nak: { identity: { id: 'demo-kit', version }, loaders } }) });
  const manifest =
    generation === '1'
      ? { 'META/nak.toml': toml }
      : { 'META/nak.json': json({ nak: { id: 'demo-kit', version }, loaders }) };
  return tgz({ ...manifest, 'bin/app': { mode: 0o755 } });
}

export const binaryApp = (manifest: Buffer): Buffer => app({ 'manifest.nah': manifest });
