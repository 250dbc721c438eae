import { createHash } from 'node:crypto';
import type { Entry } from '../../archive/entry.js';
import { hashFact } from '../../package/facts.js';
import type { Package } from '../../package/package.js';
import { groupBy } from '../../util/collections.js';
import { memoize } from '../../util/memoize.js';
import type { JarManifest, Section } from './manifest.js';

/** From Java's name of an algorithm, in lower case, to Node's. */
const ALGORITHMS = new Map(
  Object.entries({
    md5: 'md5',
    sha: 'sha1',
    sha1: 'sha1',
    'sha-1': 'sha1',
    'sha-224': 'sha224',
    'sha-256': 'sha256',
    'sha-384': 'sha384',
    'sha-512': 'sha512',
  }),
);

export interface Digest {
  algorithm: string;
  base64: string;
}

/** What the manifest says of one file, and what the file's content gives. */
export interface EntryDigest extends Digest {
  file: Entry;
  actual: string | undefined;
}

/** The digests in the attributes that end in `suffix`, such as `-digest` for `SHA-256-Digest`. */
export function digestsOf({ attributes }: Section, suffix: string): Digest[] {
  return [...attributes].flatMap(([name, { value }]) => {
    const algorithm = name.endsWith(suffix) ? ALGORITHMS.get(name.slice(0, -suffix.length)) : undefined;
    return algorithm ? [{ algorithm, base64: value.trim() }] : [];
  });
}

const knownDigestsOf = memoize((_bytes: Buffer) => new Map<string, string>());

/** Each part of the manifest is hashed once, however many signers name it. */
export function matchesDigest(bytes: Buffer, { algorithm, base64 }: Digest): boolean {
  const known = knownDigestsOf(bytes);
  if (!known.has(algorithm)) known.set(algorithm, createHash(algorithm).update(bytes).digest('base64'));
  return known.get(algorithm) === base64;
}

/** Takes a second read for each algorithm: few jars are signed, so no digest is drawn in the first. */
export async function readEntryDigests(pkg: Package, manifest: JarManifest): Promise<EntryDigest[]> {
  const digests: EntryDigest[] = [];
  for (const [name, section] of manifest.named) {
    const file = pkg.tree.get(name);
    if (file) for (const digest of digestsOf(section, '-digest')) digests.push({ ...digest, file, actual: undefined });
  }
  for (const [algorithm, group] of groupBy(digests, (digest) => digest.algorithm)) {
    const files = new Set(group.map(({ file }) => file));
    const hashes = await pkg.readAgain(hashFact((entry) => files.has(entry), algorithm));
    for (const digest of group) {
      const hex = hashes.get(digest.file);
      digest.actual = hex && Buffer.from(hex, 'hex').toString('base64');
    }
  }
  return digests;
}
