import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { xz, zstd } from '../fixtures/compressors.js';
import { type Files, under } from '../fixtures/files.js';
import { tar } from '../fixtures/tar.js';
import { zip } from '../fixtures/zip.js';
import { workload } from './workloads.js';

const MiB = 2 ** 20;

const chart = (values: string): Buffer =>
  gzipSync(tar(under('demo', { 'Chart.yaml': 'apiVersion: v2\nname: demo\nversion: 1.0.0\n', 'values.yaml': values })));
const npm = (files: Files): Buffer => gzipSync(tar(under('package', files)));
const nuspec = (xml: string): Buffer => zip({ 'a.nuspec': xml }, { method: 8 });
const levels = (line: (level: number) => string): string =>
  Array.from({ length: 30 }, (_, level) => line(level + 1)).join('\n');

/** Each level holds sixteen copies of the one below. */
function zipsInZips(depth: number, innermost: Buffer): Buffer {
  const copies = (inner: Buffer): Files =>
    Object.fromEntries(Array.from({ length: 16 }, (_, index) => [`${index}.zip`, inner]));
  return depth === 0 ? innermost : zip(copies(zipsInZips(depth - 1, innermost)), { method: 8 });
}

/** One file beyond each stated limit. */
const CASES: Record<string, () => Buffer> = {
  'manifest-size.tgz': () => npm({ 'package.json': `[${'0,'.repeat(24 * MiB)}0]` }),
  'json-nesting.tgz': () => npm({ 'package.json': '['.repeat(8 * MiB) }),
  'json-values.tgz': () => npm({ 'package.json': `[${'{},'.repeat(5 * MiB)}0]` }),
  'yaml-tokens.tgz': () => chart('- a\n'.repeat(MiB / 4)),
  'yaml-size.tgz': () => chart('- a\n'.repeat(MiB)),
  'yaml-nesting.tgz': () => chart('['.repeat(MiB)),
  'yaml-aliases.tgz': () =>
    chart(`a0: &a0 [x]\n${levels((level) => `a${level}: &a${level} [${Array(9).fill(`*a${level - 1}`)}]`)}`),
  'xml-nesting.nupkg': () => nuspec('<a>'.repeat(MiB / 2)),
  'xml-entities.nupkg': () =>
    nuspec(
      `<!DOCTYPE a [<!ENTITY e0 "x">${levels((level) => `<!ENTITY e${level} "${`&e${level - 1};`.repeat(9)}">`)}]><a>&e30;</a>`,
    ),
  'toml-nesting.crate': () => gzipSync(tar({ 'a-1.0.0/Cargo.toml': `a = ${'['.repeat(MiB)}` })),
  'xz-window.tar.xz': () => xz(tar({}), 40),
  'zstd-window.tar.zst': () => zstd(tar({}), 31),
  'nested-bomb.zip': () => zipsInZips(3, zip({ zeros: Buffer.alloc(256 * MiB) }, { method: 8 })),
  'nested-archives.zip': () => zipsInZips(4, zip({ a: '' })),
  'nested-entries.zip': () =>
    zipsInZips(3, zip(Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [index, ''])))),
  'nested-stored-zip.zip': () => zip({ 'a.zip': zip({ zeros: Buffer.alloc(99 * MiB) }) }, { method: 8 }),
  'pax-header.tar': () => tar({ a: { type: 'x', size: 2 ** 32 } }),
};

export function hostileFiles(): string[] {
  return Object.entries(CASES).map(([name, build]) => workload(name, (path) => writeFileSync(path, build())));
}
