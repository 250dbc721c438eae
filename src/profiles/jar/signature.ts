import { createHash } from 'node:crypto';
import type { Entry } from '../../archive/entry.js';
import { quote } from '../../model/text.js';
import { groupBy } from '../../model/values.js';
import type { Package } from '../../rules/package.js';
import { hashProbe } from '../../rules/probes.js';
import type { Tree } from '../../rules/tree.js';
import type { JarManifest, Section } from './manifest.js';
import { flag } from './rules.js';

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

interface Digest {
  algorithm: string;
  base64: string;
}

function digestsOf({ attributes }: Section, suffix: string): Digest[] {
  return [...attributes].flatMap(([name, { value }]) => {
    const algorithm = name.endsWith(suffix) ? ALGORITHMS.get(name.slice(0, -suffix.length)) : undefined;
    return algorithm ? [{ algorithm, base64: value.trim() }] : [];
  });
}

function matches({ algorithm, base64 }: Digest, bytes: Buffer): boolean {
  return createHash(algorithm).update(bytes).digest('base64') === base64;
}

/** As Java does: a digest of the whole manifest settles it, and otherwise each signed part has to match. */
export function checkSignatureFile(
  pkg: Package,
  entry: Entry,
  signature: JarManifest,
  manifest: JarManifest,
  manifestBytes: Buffer,
): void {
  if (digestsOf(signature.main, '-digest-manifest').some((digest) => matches(digest, manifestBytes))) return;
  const isIntact = (digests: Digest[], section: Section | undefined): boolean =>
    section !== undefined && digests.every((digest) => matches(digest, section.bytes));
  const changed = [...signature.named].find(
    ([name, section]) => !isIntact(digestsOf(section, '-digest'), manifest.named.get(name)),
  )?.[0];
  const part = isIntact(digestsOf(signature.main, '-digest-manifest-main-attributes'), manifest.main)
    ? changed && `section for ${quote(changed)}`
    : 'main attributes';
  if (part)
    flag(pkg, 'jar/bad-signature', `The signature file does not match the manifest's ${part}.`, { entry: entry.path });
}

export async function checkEntryDigests(pkg: Package, tree: Tree, manifest: JarManifest): Promise<void> {
  const claims = [...manifest.named].flatMap(([name, section]) =>
    digestsOf(section, '-digest').map((digest) => ({ ...digest, file: tree.get(name) })),
  );
  for (const [algorithm, group] of groupBy(claims, (claim) => claim.algorithm)) {
    const files = new Set(group.map(({ file }) => file));
    const hashes = await pkg.revisit(hashProbe((entry) => files.has(entry), algorithm));
    for (const { file, base64 } of group) {
      const hex = file && hashes.get(file);
      if (hex && Buffer.from(hex, 'hex').toString('base64') !== base64) {
        flag(pkg, 'jar/bad-signature', `The entry does not match its ${algorithm} digest in the manifest.`, {
          entry: file.path,
          subject: algorithm,
        });
      }
    }
  }
}
