import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { digest, type Files, under } from '../fixtures/files.js';
import { paxRecords, tar } from '../fixtures/tar.js';
import { zip } from '../fixtures/zip.js';
import { workload } from './workloads.js';

// Files that are within every limit, in the shapes that make a careless check slow: one long field, a long name with
// many children, many long names, many faults, and work that is repeated for each of many things.

const LONG = 400_000;
const MILLION = 1_000_000;

function many<Value>(count: number, make: (index: number) => [string, Value]): Record<string, Value> {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));
}

function lines(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => `${make(index)}\n`).join('');
}

const tgz = (files: Files): Buffer => gzipSync(tar(files));
const deflated = (files: Files): Buffer => zip(files, { method: 8 });

function npm(fields: object, files: Files = {}): Buffer {
  const manifest = JSON.stringify({ name: 'demo', version: '1.0.0', ...fields });
  return tgz(under('package', { 'package.json': manifest, ...files }));
}

function wheel(files: Files, modules: Files = {}): Buffer {
  const metadata = 'Metadata-Version: 2.1\nName: demo\nVersion: 1.0.0\n';
  const sound = { METADATA: metadata, WHEEL: 'Wheel-Version: 1.0\nTag: py3-none-any\n', RECORD: '' };
  return deflated({ ...under('demo', modules), ...under('demo-1.0.0.dist-info', { ...sound, ...files }) });
}

function crate(toml: string, files: Files = {}): Buffer {
  return tgz(under('demo-1.0.0', { 'Cargo.toml': `[package]\nname = "demo"\nversion = "1.0.0"\n${toml}`, ...files }));
}

function chart(yaml: string, files: Files = {}): Buffer {
  return tgz(under('demo', { 'Chart.yaml': `apiVersion: v2\nname: demo\n${yaml}\n`, ...files }));
}

function signedJar(signers: number): Buffer {
  const section = (index: number): string => `Name: ${index}.txt\r\nSHA-256-Digest: ${digest('', 'base64')}\r\n\r`;
  const signature = `SHA-256-Digest-Manifest: ${digest('', 'base64')}\r\n\r\n${section(0)}\n`;
  return deflated({
    'META-INF/MANIFEST.MF': `Manifest-Version: 1.0\r\n\r\n${lines(20_000, section)}`,
    ...many(signers, (index) => [`META-INF/S${index}.SF`, signature]),
    ...many(signers, (index) => [`META-INF/S${index}.RSA`, '']),
    ...many(20_000, (index) => [`${index}.txt`, '']),
  });
}

const WHEEL = 'demo-1.0.0-py3-none-any.whl';
const deepPath = (index: number): string => `${index}/${'a/'.repeat(1995)}z`;

const CASES: [shape: string, fileName: string, build: () => Buffer][] = [
  [
    'a 400 KB Python version',
    WHEEL,
    () => wheel({ METADATA: `Metadata-Version: 2.1\nName: demo\nVersion: ${'1.'.repeat(LONG / 2)}x\n` }),
  ],
  [
    'a 400 KB Python requirement',
    WHEEL,
    () => wheel({ METADATA: `Metadata-Version: 2.1\nName: demo\nVersion: 1\nRequires-Dist: a${' '.repeat(LONG)}!\n` }),
  ],
  ['a 400 KB npm scope', 'demo.tgz', () => npm({ name: `@${'a'.repeat(LONG)}!` })],
  ['a 400 KB npm main of a/a/…', 'demo.tgz', () => npm({ main: 'a/'.repeat(LONG / 2) })],
  ['a 400 KB Helm version', 'demo.tgz', () => chart(`version: 1.0.0-${'a.'.repeat(LONG / 2)}!`)],
  [
    'a PEM header, then backslashes',
    'demo.tgz',
    () => tgz({ 'a.txt': `${['-----BEGIN', 'PRIVATE KEY-----'].join(' ')}${'\\'.repeat(LONG)}` }),
  ],
  [
    'a long exports key with 5,000 children',
    'demo.tgz',
    () => npm({ exports: { [`./${'a'.repeat(LONG)}`]: many(5000, (index) => [`c${index}`, './absent.js']) } }),
  ],
  [
    '5,000 exports patterns over 20,000 files',
    'demo.tgz',
    () =>
      npm(
        { exports: many(5000, (index) => [`./${index}/*`, `./*/${index}.js`]) },
        many(20_000, (index) => [`lib/${index}.js`, '']),
      ),
  ],
  [
    'a chain of 100,000 scripts',
    'demo.tgz',
    () =>
      npm(
        { main: '0' },
        many(100_000, (index) => [`${index}.js`, `require('./${index + 1}');`]),
      ),
  ],
  [
    '140,000 imports of absent files',
    'demo.tgz',
    () => npm({}, { 'index.js': lines(140_000, (index) => `require('./${index}');`) }),
  ],
  [
    '100,000 imports from a 4,000-byte path',
    'demo.tgz',
    () => npm({ main: deepPath(0) }, { [deepPath(0)]: lines(100_000, (index) => `require('p${index}');`) }),
  ],
  ['a 20 MB bundle', 'demo.tgz', () => npm({}, { 'index.js': lines(MILLION, (index) => `require('./${index}');`) })],
  [
    'four dense scripts to parse',
    'demo.tgz',
    () =>
      npm(
        { main: '0' },
        many(4, (index) => [`${index}.js`, `require('./${index + 1}');${'a(b);'.repeat(340_000)}`]),
      ),
  ],
  [
    'a long TOML table name with 5,000 children',
    'demo-1.0.0.crate',
    () => crate(`[target.${'a'.repeat(LONG)}.dependencies]\n${lines(5000, (index) => `d${index} = { path = ".." }`)}`),
  ],
  [
    'a 1 MB global pax value over 5,000 entries',
    'demo.tgz',
    () =>
      tgz({
        global: { type: 'g', data: paxRecords({ uname: 'a'.repeat(MILLION) }) },
        ...many(5000, (index) => [`${index}`, '']),
      }),
  ],
  ['300 names of 1 MB', 'demo.tgz', () => tgz(many(300, (index) => [`${index}${'a'.repeat(MILLION)}`, '']))],
  [
    '300 link targets of 1 MB',
    'demo.tgz',
    () => tgz(many(300, (index) => [`${index}`, { type: '2', pax: { linkpath: 'a/'.repeat(MILLION / 2) } }])),
  ],
  [
    '1,000 links with 4,000-byte paths',
    'demo.tgz',
    () => tgz(many(1000, (index) => [deepPath(index), { type: '2', pax: { linkpath: deepPath(index + 1) } }])),
  ],
  ['a RECORD of a million bad rows', WHEEL, () => wheel({ RECORD: lines(MILLION, (index) => `${index},x,y`) })],
  ['a RECORD of a million short rows', WHEEL, () => wheel({ RECORD: 'a\n'.repeat(MILLION) })],
  ['a million METADATA headers', WHEEL, () => wheel({ METADATA: 'Classifier: a\n'.repeat(MILLION) })],
  ['a million bad entry points', WHEEL, () => wheel({ 'entry_points.txt': `[a]\n${'b=!\n'.repeat(MILLION)}` })],
  [
    '200,000 imports of absent Python modules',
    WHEEL,
    () => wheel({}, { '__init__.py': lines(200_000, (index) => `import demo.m${index}`) }),
  ],
  [
    'a chain of 20,000 Python modules',
    WHEEL,
    () =>
      wheel(
        {},
        {
          '__init__.py': 'from . import m0',
          ...many(20_000, (index) => [`m${index}.py`, `from .m${index + 1} import a`]),
        },
      ),
  ],
  [
    'ten dense Python modules',
    WHEEL,
    () =>
      wheel(
        {},
        {
          '__init__.py': lines(10, (index) => `import demo.m${index}`),
          ...many(10, (index) => [`m${index}.py`, 'a=b\n'.repeat(MILLION)]),
        },
      ),
  ],
  [
    '150,000 absent Rust modules',
    'demo-1.0.0.crate',
    () => crate('', { 'src/lib.rs': lines(150_000, (index) => `mod m${index};`) }),
  ],
  [
    'a million lines in a service file',
    'demo.jar',
    () => deflated({ 'META-INF/services/a.Service': lines(MILLION, (index) => `a.B${index}`) }),
  ],
  ['600 jar signers', 'demo.jar', () => signedJar(600)],
  [
    '2,000 packed subcharts',
    'demo.tgz',
    () =>
      chart(
        'version: 1.0.0',
        many(2000, (index) => [`charts/${index}.tgz`, chart('version: 1.0.0')]),
      ),
  ],
];

function written(shape: string, files: Record<string, () => Buffer>): string[] {
  const folder = workload(`costly-${shape.replace(/\W+/g, '-')}`, (path) => {
    mkdirSync(path);
    for (const [name, build] of Object.entries(files)) writeFileSync(join(path, name), build());
  });
  return Object.keys(files).map((name) => `${folder}/${name}`);
}

/** Each shape, with the arguments of the call that reads it. */
export function costlyCalls(): [shape: string, args: string[]][] {
  const release = (text: (line: number) => string) => (): Buffer =>
    tgz(many(200, (file) => [`${file}.txt`, lines(3000, (line) => `${file} ${text(line)}`)]));
  const diffCall = (shape: string, text: (line: number) => string): [string, string[]] => [
    shape,
    ['diff', ...written(shape, { 'old.tgz': release((line) => `old ${line}`), 'new.tgz': release(text) })],
  ];
  return [
    ...CASES.map(([shape, fileName, build]): [string, string[]] => [
      shape,
      ['check', ...written(shape, { [fileName]: build })],
    ]),
    diffCall('a diff of 200 wholly changed files', (line) => `new ${line}`),
    diffCall('a diff of 200 reversed files', (line) => `old ${2999 - line}`),
  ];
}
