import { isFullyRead } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import { sha256Of } from '../documents/canonical.js';
import type { Finding } from '../report/report.js';
import { redact } from '../text/redact.js';
import { withoutRepeats } from '../util/collections.js';
import type { Side } from './compare.js';
import type { Declaration } from './declarations.js';
import { declareNames, declareValue, settleDeclarations } from './declarations.js';
import { identityKeyOf } from './description.js';
import { ELF_LINKS } from './elf-links.js';
import type { Fact } from './facts.js';
import { SHA256 } from './facts.js';
import { nativeFilesIn } from './native-files.js';
import type { NativeHeader } from './native-header.js';
import { NATIVE_HEADER } from './native-header.js';
import type { Package } from './package.js';
import { isBareFile } from './package.js';
import type { Listed } from './pair-files.js';
import { isSamplePath } from './samples.js';
import { SHEBANG } from './shebang.js';

/** Half a SHA-256 tells files apart as well, in half the room. */
const HASH_LENGTH = 32;

export interface InventoryFile extends Listed {
  mode: number;
  /** Of a file's content, or of a link's target. */
  hash: string;
}

/** All that a comparison needs of an artifact, without its content. Plain data, so that it can be stored. */
export interface ArtifactInventory {
  path: string;
  profile: string;
  size: number;
  sha256: string;
  unpackedSize: number;
  /** False if the archive could not be read in full. */
  isWhole: boolean;
  /** A file that is no archive. Its single entry has the file's own name, which says nothing. */
  isBareFile: boolean;
  name?: string;
  version?: string;
  /** What `identityKeyOf` gives. */
  identityKey?: string;
  /** The folder that holds the package's files, with its slash. */
  root: string;
  /** All entries but the folders. */
  files: InventoryFile[];
  /** Absent if the manifest could not be read. */
  declarations?: Declaration[];
  /** Their fingerprints leave out the artifact's path. */
  findings: Pick<Finding, 'rule' | 'severity' | 'fingerprint'>[];
}

/** What a read must draw for an inventory, and for the rules about changes. */
export const INVENTORY_FACTS: readonly Fact<unknown>[] = [SHA256, NATIVE_HEADER, ELF_LINKS, SHEBANG];

const SYSTEM_OF: Record<NativeHeader['format'], string> = { ELF: 'Linux', 'Mach-O': 'macOS', PE: 'Windows' };

/** What the programs and libraries of a package run on. Each processor has its own oldest glibc. */
function nativeDeclarations({ tree, root }: Package): Declaration[] {
  const files = nativeFilesIn(tree.under(root)).filter(({ path }) => !isSamplePath(path));
  const platforms = files.flatMap(({ header }) =>
    header.processors.map((processor) => `${SYSTEM_OF[header.format]} ${processor}`),
  );
  const needs = files.flatMap(({ entry, header }) => {
    const minor = tree.fact(ELF_LINKS, entry)?.glibcMinor;
    return minor === undefined ? [] : [{ name: ['glibc', ...header.processors].join(' on '), minor, entry }];
  });
  const newest = withoutRepeats(
    needs.sort((a, b) => b.minor - a.minor),
    ({ name }) => name,
  );
  return [
    ...declareNames('platform', platforms),
    ...newest.flatMap(({ name, minor, entry }) => declareValue('runtime', name, `2.${minor}`, { entry: entry.path })),
  ];
}

/** Undefined if the package, or its manifest, could not be read. */
export async function declarationsOf({
  pkg,
  description,
  isParsed,
}: Side & { isParsed: boolean }): Promise<Declaration[] | undefined> {
  if (!isParsed || !isFullyRead(pkg.archive)) return undefined;
  const declared = (await description.declare?.()) ?? [];
  // A format that names its platforms, as a wheel's tags do, is taken at its word.
  const namesPlatforms = declared.some(({ kind }) => kind === 'platform');
  const namesGlibc = description.isSelfContained || declared.some(({ name }) => name === 'glibc');
  const native = nativeDeclarations(pkg).filter(({ kind }) => !(kind === 'platform' ? namesPlatforms : namesGlibc));
  return settleDeclarations([...declared, ...native]);
}

/** Without findings, which are known only later. */
export async function takeInventory(
  side: Side & { isParsed: boolean },
  path: string,
  profile: string,
): Promise<ArtifactInventory> {
  const {
    pkg,
    description: { identity },
  } = side;
  const describeFile = (entry: Entry): InventoryFile => {
    const { type, size, mode, linkTarget } = entry;
    const hash = type === 'file' ? (pkg.tree.fact(SHA256, entry) ?? '') : sha256Of(linkTarget);
    return { path: redact(entry.path), type, size: type === 'file' ? size : 0, mode, hash: hash.slice(0, HASH_LENGTH) };
  };
  const identityKey = identity && identityKeyOf(identity);
  return {
    path,
    profile,
    size: pkg.size,
    sha256: pkg.sha256,
    unpackedSize: pkg.archive.fileBytes,
    isWhole: isFullyRead(pkg.archive),
    isBareFile: isBareFile(pkg),
    name: identity && redact(identity.name),
    version: identity && redact(identity.version),
    identityKey: identityKey && redact(identityKey),
    root: redact(pkg.root),
    files: pkg.entries.filter(({ type }) => type !== 'directory').map(describeFile),
    declarations: await declarationsOf(side),
    findings: [],
  };
}
