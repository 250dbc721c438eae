import { type Entry, filesOf } from '../../archive/entry.js';
import { LineBudget } from '../../documents/lines.js';
import type { FaultSink } from '../../faults/fault.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { type EntryDigest, readEntryDigests } from './digests.js';
import { isManifest, isSignatureFile } from './files.js';
import { type JarManifest, readJarManifest } from './manifest.js';

const SIGNATURE_BLOCKS = ['RSA', 'DSA', 'EC'];
/** The manifest and each signature file have a few lines for each entry, and a jar has a few signers at most. */
const LINES_PER_ENTRY = 40;

export interface Jar {
  tree: FileTree;
  manifestEntry?: Entry;
  manifest?: JarManifest;
  /** The signature files that have their signature block, and so count. */
  signers: Entry[];
  /** Those of them that could be parsed. */
  signatures: JarManifest[];
  entryDigests: EntryDigest[];
}

export function mainAttribute({ manifest }: Jar, name: string): string | undefined {
  return manifest?.main.attributes.get(name)?.value.trim();
}

export function isMultiRelease(jar: Jar): boolean {
  return mainAttribute(jar, 'multi-release')?.toLowerCase() === 'true';
}

function findSigners(files: readonly Entry[]): Entry[] {
  const candidates = files.filter(isSignatureFile);
  if (candidates.length === 0) return [];
  const names = new Set(files.map(({ path }) => normalise(path).toUpperCase()));
  return candidates.filter(({ path }) =>
    SIGNATURE_BLOCKS.some((block) => names.has(path.toUpperCase().replace(/SF$/, block))),
  );
}

export async function parseJar(pkg: Package, log: FaultSink): Promise<Jar> {
  const files = filesOf(pkg.entries);
  const budget = LineBudget.forEntries(files.length, LINES_PER_ENTRY);
  const manifestEntry = files.find(isManifest);
  const manifest = manifestEntry && (await readJarManifest(pkg, log, manifestEntry, budget));
  const signers = manifest ? findSigners(files) : [];
  const signatures: JarManifest[] = [];
  for (const signer of signers) {
    const signature = await readJarManifest(pkg, log, signer, budget);
    if (signature) signatures.push(signature);
  }
  const entryDigests = manifest && signers.length > 0 ? await readEntryDigests(pkg, manifest) : [];
  return { tree: pkg.tree, manifestEntry, manifest, signers, signatures, entryDigests };
}
