import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import tarStream from 'tar-stream';
import { describe, expect, test } from 'vitest';
import yauzl from 'yauzl';
import { BZIP2_OF_TAR, xz } from '../scripts/fixtures/compressors.js';
import { digest, joined, patched } from '../scripts/fixtures/files.js';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { ROOT } from '../scripts/tools.js';
import { inspect, list } from '../src/index.js';
import { codeLike, noise } from './samples/archives.js';
import { npmPackage } from './samples/npm.js';
import { numbered } from './support/samples.js';
import { hasTool, runTool } from './support/tools.js';
import { SEEDED, trees } from './support/trees.js';
import { brief, cli, workspace } from './support/workspace.js';

const hashesOf = async (input) => {
  const { entries, findings } = await list(input);
  expect(findings).toEqual([]);
  return entries.map(({ path, sha256 }) => [path, sha256]);
};

describe('the readers agree', () => {
  test('with tar-stream, wherever gzip members end', () =>
    fc.assert(
      fc.asyncProperty(trees, fc.nat(), async (files, cut) => {
        const writer = tarStream.pack();
        for (const [name, data] of Object.entries(files)) writer.entry({ name }, Buffer.from(data));
        writer.finalize();
        const bytes = await buffer(writer);
        const reader = tarStream.extract();
        reader.end(bytes);
        const expected = [];
        for await (const entry of reader) expected.push([entry.header.name, digest(await buffer(entry))]);
        expect(
          await hashesOf(
            Buffer.concat([
              gzipSync(bytes.subarray(0, cut % bytes.length)),
              gzipSync(bytes.subarray(cut % bytes.length)),
            ]),
          ),
        ).toEqual(expected);
      }),
      SEEDED,
    ));

  test('with yauzl', () =>
    fc.assert(
      fc.asyncProperty(trees, fc.constantFrom(0, 6), async (files, level) => {
        const bytes = Buffer.from(zipSync(files, { level }));
        const reader = await yauzl.fromBufferPromise(bytes);
        const expected = [];
        for await (const entry of reader.eachEntry())
          expected.push([entry.fileName, digest(await buffer(await reader.openReadStreamPromise(entry)))]);
        expect(await hashesOf(bytes)).toEqual(expected);
      }),
      SEEDED,
    ));

  const isGnuTar = String(spawnSync('tar', ['--version']).stdout).includes('GNU');
  test
    .skipIf(!isGnuTar || process.platform !== 'linux')
    .each([
      '--format=gnu',
      '--format=pax --sparse-version=0.0',
      '--format=pax --sparse-version=0.1',
      '--format=pax --sparse-version=1.0',
    ])('with GNU tar %s on a sparse file', async (options) => {
    const cwd = workspace();
    const fd = openSync(join(cwd, 'holes'), 'w');
    for (let region = 1; region < 60; region++) writeSync(fd, `region ${region}`, region * 65_536);
    closeSync(fd);
    expect(
      await hashesOf(
        spawnSync('tar', ['-cS', ...options.split(' '), '-f', '-', 'holes'], { cwd, maxBuffer: 2 ** 26 }).stdout,
      ),
    ).toEqual([['holes', digest(readFileSync(join(cwd, 'holes')))]]);
  });
});

describe('damage gives a report, and never other content', () => {
  const SMALL = { 'a.txt': 'hello hello hello\n', 'b/c.txt': 'world\n' };
  const PACKAGES = {
    'a.tgz': npmPackage(),
    'a.tar.xz': xz(tar({ a: 'hello' })),
    'a.tar.bz2': BZIP2_OF_TAR,
    'a.zip': zip(SMALL, { method: 8, flags: 8 }),
    'stored.zip': zip(SMALL),
    'a.fpk': readFileSync(join(ROOT, 'fixtures/fpk/valid.fpk')),
  };
  const contentOf = async (bytes) =>
    (await list(bytes)).entries.map(({ path, sha256 }) => (path === 'manifest.json' ? path : [path, sha256]));

  test.each(Object.entries(PACKAGES))('every cut and flipped byte of %s', async (name, original) => {
    const cwd = workspace();
    const expected = await contentOf(original);
    for (let at = 0; at < original.length; at++) {
      for (const bytes of [original.subarray(0, at), patched(original, at, original[at] ^ (1 << (at % 8)))]) {
        const { ok, findings } = await inspect({ name, bytes }, { cwd });
        if (ok) expect(await contentOf(bytes), `byte ${at}`).toEqual(expected);
        else
          expect(findings[0].class).toMatch(
            /^(invalid_archive|integrity_error|schema_error|unsupported_version|size_limit_exceeded|path_traversal)$/,
          );
      }
    }
  });
});

describe('the bundle gives one report', () => {
  const sameUnder = async (cwd, variants) => {
    const reports = [];
    for (const [args, env] of variants) reports.push((await cli(cwd, `check --format json ${args}`, env)).stdout);
    expect(new Set(reports).size).toBe(1);
    return brief(JSON.parse(reports[0]));
  };

  test('for a large zip, on any number of threads', async () => {
    const large = noise(2 ** 24);
    const files = {
      ...numbered(4, (index) => [`large${index}`, { data: large, crc: index === 2 ? 1 : undefined }]),
      ...numbered(2000, (index) => [
        `small${index}`,
        { data: `entry ${index}`, method: 8, size: index === 1900 ? 3 : undefined },
      ]),
    };
    expect(
      await sameUnder(workspace({ 'a.zip': zip(files) }), [['--threads 1'], ['--threads 2'], ['--threads 4']]),
    ).toEqual(['error invalid_archive zip/bad-content', 'error invalid_archive zip/bad-crc']);
  });

  test.skipIf(!hasTool('xz') || !hasTool('bzip2') || !hasTool('zstd')).each([
    ['xz', ['-0', '-T2', '--block-size=3MiB']],
    ['bzip2', ['-3']],
    ['zstd', ['-1']],
  ])('for the blocks of %s, sound or not, on any number of threads and with either decoder', async (tool, flags) => {
    const text = noise(2 ** 20).toString('hex');
    const input = tar({
      ...numbered(9, (index) => [`text${index}`, `${index}${tool === 'bzip2' && index > 1 ? '' : text}`]),
      last: 'last',
    });
    const whole = runTool(tool, flags, { input });
    const late = whole.length - 20_000;
    const streams = joined(
      runTool(tool, flags, { input: input.subarray(0, -4000) }),
      runTool(tool, flags, { input: input.subarray(-4000) }),
    );
    const cases = [
      [whole, []],
      [streams, []],
      [whole.subarray(0, late), ['error invalid_archive compression/truncated']],
      [patched(whole, late, whole[late] ^ 1), [expect.stringMatching(/compression\/(?:corrupt|bad-checksum)$/)]],
    ];
    for (const [bytes, expected] of cases) {
      const cwd = workspace({ 'a.bin': bytes });
      expect(
        await sameUnder(cwd, [
          ['a.bin --threads 1'],
          ['a.bin --threads 2'],
          ['a.bin --threads 4', { PACKGATE_PORTABLE_ZLIB: '1' }],
        ]),
      ).toEqual(expected);
    }
  });

  test('for many artifacts, on any number of threads', async () => {
    const cwd = workspace({
      'packgate.yml': 'ignore: [{ rule: hygiene/litter, artifact: "1*" }]',
      ...numbered(600, (index) => [`${index}.tgz`, tgz({ [index % 100 === 0 ? 'a~' : 'a']: '' })]),
    });
    expect(await sameUnder(cwd, [['--threads 1'], ['--threads 3']])).toEqual(
      Array(5).fill('warning unwanted_content hygiene/litter'),
    );
  });

  test("through zlib's native handle and its public API", async () => {
    const text = Buffer.from(noise(3 * 2 ** 20).toString('hex'));
    const whole = gzipSync(tar({ text }));
    const cwd = workspace({
      'a-whole.tgz': whole,
      'b-members.tgz': Buffer.concat([
        gzipSync(tar({ text }, 0)),
        gzipSync(tar({ more: text })),
        Buffer.alloc(3 * 2 ** 20),
      ]),
      'c-cut.tgz': whole.subarray(0, -99),
      'd-trailing.tgz': Buffer.concat([whole, noise(2 ** 21)]),
      'e.zip': zip(
        { text, exact: text.subarray(0, 2 ** 21), small: 'abc', short: { data: text, size: text.length + 1 } },
        { method: 8 },
      ),
    });
    expect(await sameUnder(cwd, [['.'], ['.', { PACKGATE_PORTABLE_ZLIB: '1' }]])).toEqual(
      ['compression/truncated', 'compression/trailing-data', 'zip/bad-content'].map(
        (rule) => `error invalid_archive ${rule}`,
      ),
    );
  });
});

test.skipIf(!hasTool('7z')).each(['Deflate64', 'LZMA', 'LZMA:eos=off', 'LZMA:d=64k:lc=8:lp=2', 'XZ', 'BZip2'])(
  'the readers agree with 7-Zip on a zip with %s',
  async (method) => {
    const files = {
      large: joined(codeLike(2 ** 20), noise(50_000), noise(50_000), Buffer.alloc(2 ** 20)),
      small: 'abc'.repeat(99),
    };
    const cwd = workspace(files);
    runTool('7z', ['a', '-tzip', `-mm=${method}`, 'a.zip', 'large', 'small'], { cwd });
    expect(await hashesOf(join(cwd, 'a.zip'))).toEqual(
      Object.entries(files).map(([path, data]) => [path, digest(data)]),
    );
  },
);
