import { type Entry, filesOf } from '../../archive/entry.js';
import { LineBudget } from '../../documents/lines.js';
import type { FaultSink, Location } from '../../faults/fault.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { memoize } from '../../util/memoize.js';
import type { ClassFile } from './class-file.js';
import { CLASS_FILE } from './class-file.js';
import { type EntryDigest, readEntryDigests } from './digests.js';
import { isManifest, isModuleInfo, isSignatureFile, VERSIONED_FOLDER } from './files.js';
import { type JarManifest, readJarManifest } from './manifest.js';
import type { ModuleInfo } from './module-info.js';
import { packageOf, parseModuleInfo } from './module-info.js';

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
  /** Sources or javadoc, which Java never loads. */
  isDocumentation: boolean;
  /** A war or an ear, whose classes a server loads from folders of its own. */
  isWebArchive: boolean;
  /** Every class but the module descriptors. */
  classes: PackedClass[];
  /** The names under which a class loader finds the files. Java takes them as they are stored. */
  visible: Set<string>;
  /** The descriptors that Java reads. `info` is absent if one does not parse. */
  descriptors: { entry: Entry; info?: ModuleInfo }[];
}

export interface PackedClass extends ClassFile {
  entry: Entry;
  /** The N of `META-INF/versions/N/`. */
  versionedFor?: number;
  /** Its name within that folder, or within the classes folder of a war or of Spring Boot. */
  path: string;
  /** A class loader finds it under its own name. */
  isInPlace: boolean;
}

export function mainAttribute({ manifest }: Jar, name: string): string | undefined {
  return manifest?.main.attributes.get(name)?.value.trim();
}

/** Java does not trim this value. */
export function isMultiRelease({ manifest }: Pick<Jar, 'manifest'>): boolean {
  return manifest?.main.attributes.get('multi-release')?.value.toLowerCase() === 'true';
}

export function isLibrary(jar: Jar): boolean {
  return !jar.isWebArchive && !mainAttribute(jar, 'main-class') && !mainAttribute(jar, 'start-class');
}

export function attributeAt({ manifest }: Jar, name: string): Location {
  const attribute = manifest?.main.attributes.get(name);
  return { entry: manifest?.entry.path, line: attribute?.line, pointer: attribute && [attribute.name] };
}

/** The classes that every version of Java loads. */
export function baseClasses({ classes }: Jar): PackedClass[] {
  return classes.filter(({ versionedFor, isInPlace }) => versionedFor === undefined && isInPlace);
}

/** The oldest Java that loads all of those. */
export function neededJava(jar: Jar): number | undefined {
  return baseClasses(jar).reduce((newest, { java }) => Math.max(newest, java), 0) || undefined;
}

export const packagesOf: (jar: Jar) => Set<string> = memoize(
  ({ visible }) => new Set([...visible].filter((path) => path.endsWith('.class')).map(packageOf)),
);

/** A descriptor that names none of the jar's own packages came with a dependency that was shaded in. */
export function isForeignModule(jar: Jar, { name }: ModuleInfo): boolean {
  const folder = `${name.replaceAll('.', '/')}/`;
  return !jar.classes.some(({ path }) => path.startsWith(folder));
}

function classesOf(files: readonly Entry[], tree: FileTree): PackedClass[] {
  return files.flatMap((entry) => {
    const file = tree.fact(CLASS_FILE, entry);
    if (!file || entry.path.endsWith('module-info.class')) return [];
    const [folder = '', version] = /^(?:META-INF\/versions\/(\d+)|(?:BOOT|WEB)-INF\/classes)\//.exec(entry.path) ?? [];
    const path = entry.path.slice(folder.length);
    const isInPlace = file.state !== 'foreign' && (file.ownPath ?? path) === path;
    return [{ ...file, entry, path, isInPlace, versionedFor: version === undefined ? undefined : Number(version) }];
  });
}

export function readDescriptor(tree: FileTree, entry: Entry): ModuleInfo | undefined {
  const bytes = tree.fact(CLASS_FILE, entry)?.state === 'sound' ? tree.bytes(entry) : undefined;
  return bytes && parseModuleInfo(bytes);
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
  const manifestEntry = files.findLast(isManifest);
  const manifest = manifestEntry && (await readJarManifest(pkg, log, manifestEntry, budget));
  const signers = manifest ? findSigners(files) : [];
  const signatures: JarManifest[] = [];
  for (const signer of signers) {
    const signature = await readJarManifest(pkg, log, signer, budget);
    if (signature) signatures.push(signature);
  }
  const entryDigests = manifest && signers.length > 0 ? await readEntryDigests(pkg, manifest) : [];
  const { tree, fileName } = pkg;
  const isVersioned = isMultiRelease({ manifest });
  const descriptors = files.filter(
    (file) => isModuleInfo(file) && (isVersioned || !VERSIONED_FOLDER.test(file.path)) && tree.bytes(file),
  );
  return {
    tree,
    manifestEntry,
    manifest,
    signers,
    signatures,
    entryDigests,
    isDocumentation: /-(?:sources|javadoc)\.jar$/i.test(fileName),
    isWebArchive: /\.[we]ar$/i.test(fileName),
    classes: classesOf(files, tree),
    visible: new Set(files.map(({ path }) => (isVersioned ? path.replace(VERSIONED_FOLDER, '') : path))),
    descriptors: descriptors.map((entry) => ({ entry, info: readDescriptor(tree, entry) })),
  };
}
