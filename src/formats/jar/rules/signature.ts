import type { Rule } from '../../../rules/rule.js';
import { msg, quote, type Text } from '../../../text/message.js';
import { type Digest, digestsOf, matchesDigest } from '../digests.js';
import type { JarManifest, Section } from '../manifest.js';
import type { Jar } from '../model.js';
import { packageOf } from '../module-info.js';

function isIntact(section: Section | undefined, digests: readonly Digest[]): boolean {
  return section !== undefined && digests.every((digest) => matchesDigest(section.bytes, digest));
}

/** As Java does: a digest of the whole manifest settles it, and otherwise each signed part has to match. */
function findChangedPart(signature: JarManifest, manifest: JarManifest): Text | undefined {
  if (digestsOf(signature.main, '-digest-manifest').some((digest) => matchesDigest(manifest.bytes, digest)))
    return undefined;
  if (!isIntact(manifest.main, digestsOf(signature.main, '-digest-manifest-main-attributes'))) return 'main attributes';
  for (const [name, section] of signature.named)
    if (!isIntact(manifest.named.get(name), digestsOf(section, '-digest'))) return msg`section for ${quote(name)}`;
  return undefined;
}

export const jarBadSignature: Rule<Jar> = {
  id: 'jar/bad-signature',
  class: 'integrity_error',
  level: 'error',
  summary: 'A signed jar does not match its digests, so Java refuses to load it.',
  why: 'The first class that is loaded from it throws a SecurityException.',
  example: 'a/Main.class: The entry does not match its sha256 digest in the manifest.',
  fix: 'Sign it again; in a fat jar, leave out the META-INF/*.SF, *.RSA, *.DSA and *.EC files of dependencies.',
  check({ manifest, signatures, entryDigests }, report): void {
    for (const signature of signatures) {
      const part = manifest && findChangedPart(signature, manifest);
      if (part) report(msg`The signature file does not match the manifest's ${part}.`, { entry: signature.entry.path });
    }
    for (const { file, algorithm, base64, actual } of entryDigests) {
      if (actual && actual !== base64)
        report(`The entry does not match its ${algorithm} digest in the manifest.`, {
          entry: file.path,
          subject: algorithm,
        });
    }
  },
};

export const jarUnsignedClass: Rule<Jar> = {
  id: 'jar/unsigned-class',
  class: 'integrity_error',
  level: 'error',
  summary: 'A class is not signed, though others of its package are.',
  why: 'Loading it throws a SecurityException: "signer information does not match".',
  example: 'a/Late.class: The class is not signed, though others of its package are.',
  fix: 'Sign the jar after the last change to it.',
  check({ signatures, classes }, report): void {
    const signed = new Set(signatures.flatMap(({ named }) => [...named.keys()]));
    const signedPackages = new Set(
      classes.filter(({ entry }) => signed.has(entry.path)).map(({ path }) => packageOf(path)),
    );
    for (const { entry, path } of classes)
      if (!signed.has(entry.path) && signedPackages.has(packageOf(path)))
        report('The class is not signed, though others of its package are.', { entry: entry.path, sharesCause: true });
  },
};
