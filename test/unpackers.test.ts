import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytesOf, joined } from '../scripts/fixtures/files.js';
import { paxRecords, tar } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { check, extract } from '../src/index.js';
import { editHeader, unicodePath } from './samples/archives.js';
import { treeOf, UNPACKERS } from './support/unpackers.js';
import { workspace } from './support/workspace.js';

// Archives are put together from the header forms on which unpackers are known to differ. Whatever packgate passes,
// each real tool must unpack to the same files. No name leaves its folder, so the tools can do no harm.

const ARCHIVES = Number(process.env.PACKGATE_TEST_ARCHIVES ?? 400);
const NAMES = ['a', 'b', 'd/a', 'd/', 'é', './c', 'n'.repeat(100)];
const name = fc.constantFrom(...NAMES);
const rarely = (arbitrary) => fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

const paxOverride = fc.oneof(
  fc.record({ path: fc.constantFrom(...NAMES, 'p'.repeat(120), 'é\nb') }),
  fc.record({ linkpath: name }),
  fc.record({ size: fc.constantFrom('0', '4', '512') }),
  fc.record({ comment: fc.constantFrom('text', 'x\n9 path=b', 'x\nsize=0') }),
  fc.record({ 'GNU.sparse.name': name }),
);

const tarMember = fc
  .record({
    name,
    type: fc.constantFrom(undefined, undefined, undefined, '\0', '7', '5', '2', '1'),
    link: name,
    strayLink: rarely(name),
    pax: rarely(paxOverride),
    longName: rarely(fc.constantFrom(...NAMES, 'l'.repeat(120))),
    prefix: rarely(fc.constant('d')),
    magic: fc.constantFrom('ustar\x0000', 'ustar\x0000', 'ustar  \0', '\0'.repeat(8), 'ustar\0\0\0'),
  })
  .map(({ name, type, link, strayLink, pax, longName, prefix = '', magic }) => {
    const isLink = type === '1' || type === '2';
    const data = isLink || type === '5' || name.endsWith('/') ? '' : 'data';
    const own = tar({ [name]: { type, data, link: isLink ? link : strayLink } }, 0);
    return joined(
      pax ? tar({ PaxHeader: { type: 'x', data: paxRecords(pax) } }, 0) : '',
      longName ? tar({ '././@LongLink': { type: 'L', data: `${longName}\0` } }, 0) : '',
      editHeader(editHeader(own, 257, magic), 345, prefix),
    );
  });

const tarArchive = fc
  .array(tarMember, { minLength: 1, maxLength: 2 })
  .map((members) => joined(...members, Buffer.alloc(1024)));

const zipMember = fc
  .record({
    name: name.filter((text) => text !== 'é'),
    host: fc.constantFrom(3, 3, 0, 2, 5, 10, 16, 19),
    mode: fc.constantFrom(0o100644, 0o100644, 0o644, 0o120777, 0o40755, 0o10644),
    dosBits: fc.constantFrom(0, 0, 0x20, 0x10, 0x08),
    method: fc.constantFrom(0, 8),
    flags: fc.constantFrom(0, 0x800),
    localName: rarely(name),
    centralAlias: rarely(name),
    localAlias: rarely(name),
  })
  .map(({ mode, dosBits, centralAlias, localAlias, ...member }) => ({
    ...member,
    data: member.name.endsWith('/') ? '' : 'b',
    attributes: mode * 0x10000 + dosBits,
    extra: centralAlias && unicodePath(bytesOf(member.name), centralAlias),
    localExtra: localAlias && unicodePath(bytesOf(member.name), localAlias),
  }));

const zipArchive = fc.array(zipMember, { minLength: 1, maxLength: 2 }).map((members) => zip({ ...members }));

async function treeByPackgate(file) {
  const { entries } = await extract(file);
  const describe = ({ type, target, content }) => (type === 'symlink' ? `→ ${target}` : content.toString('latin1'));
  return Object.fromEntries(
    entries.filter(({ type }) => type !== 'directory').map((entry) => [entry.path, describe(entry)]),
  );
}

describe.skipIf(process.platform !== 'linux').each([
  ['tar', tarArchive, ['tar', 'bsdtar', 'python', 'node-tar']],
  ['zip', zipArchive, ['unzip', 'bsdtar', 'python']],
])('a %s that passes', (extension, arbitrary, tools) => {
  const samples = fc.sample(arbitrary, { seed: 12, numRuns: ARCHIVES });

  test.each(tools.filter((tool) => UNPACKERS[tool].isThere))('is unpacked to the same files by %s', async (tool) => {
    const cwd = workspace(Object.fromEntries(samples.map((bytes, index) => [`${index}.${extension}`, bytes])));
    const { artifacts } = await check({ cwd, threads: 1 });
    const passed = artifacts.filter(({ verdict }) => verdict === 'pass').map(({ path }) => join(cwd, path));
    // Both sides of the line must be well stocked.
    expect(Math.min(passed.length, ARCHIVES - passed.length)).toBeGreaterThan(ARCHIVES / 10);

    for (const file of passed) mkdirSync(`${file}.out`);
    UNPACKERS[tool].unpack(passed, 'out');
    const differences = [];
    for (const file of passed) {
      const ours = await treeByPackgate(file);
      const theirs = existsSync(`${file}.out.failed`) ? 'refused' : treeOf(`${file}.out`);
      // node-tar refuses a link to another link, as in libz.so → libz.so.1. npm itself leaves all links out.
      const links = Object.values(ours).filter((value) => value.startsWith('→ '));
      if (tool === 'node-tar' && links.length > 1 && theirs === 'refused') continue;
      // Python's zipfile knows no links, and writes a link's target as the content of a file.
      const knowsLinks = extension === 'tar' || tool !== 'python';
      const expected = knowsLinks ? ours : JSON.parse(JSON.stringify(ours).replaceAll('→ ', ''));
      if (!isDeepStrictEqual(theirs, expected)) differences.push({ file: basename(file), ours, theirs });
    }
    expect(differences).toEqual([]);
  });
});
