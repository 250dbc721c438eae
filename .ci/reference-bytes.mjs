// Compares what packgate writes with the output of each format's reference implementation, in the given corpus.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

const corpus = (path) => resolve(process.argv[2], path);
const cwd = mkdtempSync(join(tmpdir(), 'packgate-reference-'));
const packgate = (...args) =>
  execFileSync(process.execPath, [resolve('dist/cli.js'), ...args], { cwd, encoding: 'utf8' });
const written = (name) => readFileSync(join(cwd, name));

packgate('pack', corpus('fpk/packer/sample-tree'), '--output', 'a.fpk');
assert(
  written('a.fpk').equals(readFileSync(corpus('fpk/packer/sample-tree.fpk'))),
  'the fpk differs from the reference',
);

// A copy of the corpus may have lost its modes.
cpSync(corpus('nah/packer/tree'), join(cwd, 'tree'), { recursive: true });
for (const path of ['', ...readdirSync(join(cwd, 'tree'), { recursive: true })]) {
  const file = join(cwd, 'tree', path);
  chmodSync(file, statSync(file).isDirectory() || ['bin/app', 'share/run.sh'].includes(path) ? 0o755 : 0o644);
}
packgate('pack', 'tree', '--output', 'a.nap');
assert.equal(written('a.nap').toString('hex', 0, 10), '1f8b08000000000000ff');
assert(
  gunzipSync(written('a.nap')).equals(readFileSync(corpus('nah/packer/expected.tar'))),
  'the nap differs from the reference',
);

for (const [index, { file, profile, ...payloads }] of JSON.parse(
  readFileSync(corpus('x07/payloads.json'), 'utf8'),
).entries()) {
  const x07 = (...args) => packgate('x07', ...args, corpus(`x07/${file}`), '--profile', profile);
  assert.deepEqual(
    { list: x07('list'), extract_tree: x07('extract-tree'), extract_to_fs: x07('extract', '--to', `out${index}`) },
    payloads,
  );
}

const install = (name) =>
  JSON.parse(packgate('nah', 'install', corpus(`nah/install/${name}`), '--root', 'root', '--format', 'json'));
for (const version of ['1.9.0', '1.10.0', '2.0.0']) install(`kit-${version}.nak`);
assert.equal(install('app-1.0.0.nap').nak_version, '1.10.0');

rmSync(cwd, { recursive: true });
console.log('fpk, nap, the x07 payloads and the NAH install match their references');
