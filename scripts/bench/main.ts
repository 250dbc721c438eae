import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tar } from '../fixtures/tar.js';
import { downloadWheels } from '../survey/python-stacks.js';
import { check } from '../survey/results.js';
import { installPeer, installPythonTool, markdownTable, PUBLINT, requireCommands } from '../tools.js';
import { costlyCalls } from './costly.js';
import { hostileFiles } from './hostile.js';
import { commandLine, observe, packgate, time } from './measure.js';
import {
  describeTree,
  manyInDeb,
  manyInTar,
  manyInZip,
  smallFiles,
  smallPackages,
  tarGzOf,
  treeAsImage,
  treeAsTar,
  treeAsZip,
  treeUnder,
  workload,
  zerosIn,
} from './workloads.js';

// npm run bench [speed|wheels|memory|growth|limits|costly]. docs/performance.md has the method and the figures.

const milliseconds = (seconds: number = 0): string => `${Math.round(1000 * seconds)} ms`;

function speed(): string {
  const publint = join(installPeer(PUBLINT), 'node_modules/publint/src/cli.js');
  const small = smallPackages();
  const smallest = small.find((path) => path.includes('/ms-')) ?? '';
  const [zstd, xz, bzip2] = [treeUnder('zst', 'zstd'), treeUnder('xz', 'xz -T2'), treeUnder('bz2', 'bzip2')];
  const rows: [workload: string, files: string, peerName: string, peer: string, rounds: number][] = [
    [`tar.gz, ${describeTree()}`, treeAsTar(), 'tar -tzf', `tar -tzf ${treeAsTar()}`, 9],
    ['the same', treeAsTar(), 'bsdtar -tf', `bsdtar -tf ${treeAsTar()}`, 9],
    ['the same tree as zip', treeAsZip(), 'unzip -tq', `unzip -tq ${treeAsZip()}`, 9],
    ['zip of 100,000 small entries', manyInZip(100_000), 'unzip -tq', `unzip -tq ${manyInZip(100_000)}`, 15],
    ['the tree as tar.zst', zstd, 'bsdtar -tf', `bsdtar -tf ${zstd}`, 15],
    ['as tar.xz, from `xz -T2`', xz, 'bsdtar -tf', `bsdtar -tf ${xz}`, 7],
    ['as tar.bz2', bzip2, 'bsdtar -tf', `bsdtar -tf ${bzip2}`, 3],
    ['deb of 10,000 files', manyInDeb(10_000), 'lintian', `lintian ${manyInDeb(10_000)}`, 3],
    [
      '20 small npm packages, one call',
      small.join(' '),
      'publint on each',
      `sh -c 'for file in small/*.tgz; do "$0" "$1" run $file; done' '${process.execPath}' '${publint}'`,
      9,
    ],
    ['one small package', smallest, 'node -e 0', `'${process.execPath}' -e 0`, 101],
  ];
  return markdownTable(
    ['workload', 'beside', 'packgate', 'peer', 'ratio', 'peak memory', 'verdict'],
    rows.map(([name, files, peerName, peer, rounds]) => {
      const [ours = 0, theirs = 0] = time([packgate(files), peer], rounds);
      const { megabytes, verdict } = observe(packgate(files));
      console.error(`${name}: ${milliseconds(ours)} beside ${milliseconds(theirs)}, ${megabytes} MB`);
      return [
        name,
        `\`${peerName}\``,
        milliseconds(ours),
        milliseconds(theirs),
        (ours / theirs).toFixed(ours < 0.1 * theirs ? 3 : 2),
        `${megabytes} MB`,
        verdict,
      ];
    }),
  );
}

/** The survey's wheels for one platform, without those that twine refuses, since it stops at the first. */
function wheels(): string {
  const forLinux = downloadWheels().filter((path) => /(?:-any|manylinux.*x86_64)\.whl$/.test(path));
  const failing = check(forLinux).filter(({ findings }) => findings.some(({ severity }) => severity === 'error'));
  const files = forLinux.filter((file) => !failing.some(({ path }) => basename(path) === basename(file)));
  const twine = `${join(installPythonTool('twine'), 'twine')} check ${files.join(' ')}`;
  const [ours = 0, theirs = 0] = time([packgate(...files), twine], 3);
  const megabytes = observe(packgate(...files)).megabytes;
  return markdownTable(
    ['wheels', 'packgate', '`twine check`', 'ratio', 'peak memory'],
    [[files.length, milliseconds(ours), milliseconds(theirs), (ours / theirs).toFixed(2), `${megabytes} MB`]],
  );
}

function memory(): string {
  const zeros = zerosIn('zeros.tar.gz', '3G', 'tar -czf');
  const rows = {
    'tar.gz of 100,000 entries': manyInTar(100_000),
    '3 MB that unpack to 3 GiB, default caps': zeros,
    'the same 3 GiB entry, read whole': `${zeros} --cap max_ratio=2000`,
    'image of the tree, in seven layers': treeAsImage(7),
    'zip64 of 4.5 GiB, stored by Info-ZIP': zerosIn('zeros.zip', '4608M', 'zip -q0'),
  };
  return markdownTable(
    ['workload', 'peak memory', 'time', 'verdict'],
    Object.entries(rows).map(([name, args]) => {
      const { megabytes, seconds, verdict } = observe(packgate(args));
      return [name, `${megabytes} MB`, milliseconds(seconds), verdict];
    }),
  );
}

function limits(): string {
  const rows = hostileFiles().map((name) => {
    const { megabytes, seconds, verdict } = observe(
      `timeout 20 env NODE_OPTIONS=--max-old-space-size=150 ${packgate(name)}`,
    );
    return [name, `${megabytes} MB`, milliseconds(seconds), verdict];
  });
  return markdownTable(['beyond a limit', 'peak memory', 'time', 'verdict'], rows);
}

function costly(): string {
  const rows = costlyCalls().map(([shape, args]) => {
    const { megabytes, cpuSeconds, verdict } = observe(
      `timeout 20 env NODE_OPTIONS=--max-old-space-size=256 ${commandLine(...args)}`,
    );
    return [shape, `${megabytes} MB`, milliseconds(cpuSeconds), verdict];
  });
  return markdownTable(['within the limits', 'peak memory', 'processor time', 'verdict'], rows);
}

function manyArtifacts(count: number): string {
  return workload(`artifacts-${count}`, (folder) => {
    mkdirSync(folder);
    for (let index = 0; index < count; index++)
      writeFileSync(join(folder, `part${index}.tar.gz`), gzipSync(tar(smallFiles(20, `part${index}/`))));
  });
}

function growth(): string {
  const deep = (depth: number): Record<string, string> =>
    Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`${index}/${'d/'.repeat(depth)}f`, '']));
  const rows: [name: string, base: number, (count: number) => string][] = [
    ['entries in a tar.gz', 50_000, manyInTar],
    ['entries in a zip', 50_000, manyInZip],
    ['path depth, in 5,000 entries', 200, (depth) => tarGzOf(`deep-${depth}.tar.gz`, () => deep(depth))],
    ['findings', 20_000, (count) => tarGzOf(`findings-${count}.tar.gz`, () => smallFiles(count, '../'))],
    ['artifacts', 300, manyArtifacts],
  ];
  return markdownTable(
    ['ten times the', 'from', 'time', 'at ten times', 'ratio'],
    rows.map(([name, base, build]) => {
      const [once = 0, tenfold = 0] = time([packgate(build(base)), packgate(build(10 * base))], 3);
      return [
        name,
        base.toLocaleString('en-US'),
        milliseconds(once),
        milliseconds(tenfold),
        (tenfold / once).toFixed(1),
      ];
    }),
  );
}

requireCommands(
  ['hyperfine', 'bsdtar', 'unzip', 'zip', 'zstd', 'lintian', 'umoci', '/usr/bin/time'],
  'On Debian: apt-get install hyperfine libarchive-tools unzip zip zstd lintian umoci time',
);
// Node.js parses these certificates at every start, which would flatter the ratio to `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node.js ${process.version}`);
const chosen = process.argv.slice(2);
for (const [name, table] of Object.entries({ speed, wheels, memory, growth, limits, costly }))
  if (chosen.length === 0 || chosen.includes(name)) console.log(`\n${table()}`);
