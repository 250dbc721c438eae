import type { Entry } from '../../archive/entry.js';
import { DocumentError } from '../../documents/document.js';
import { quote } from '../../model/text.js';
import type { Package } from '../../rules/package.js';
import { baseName, filesOf, Tree } from '../../rules/tree.js';
import type { Description, Judge } from '../profile.js';
import { BAD_CLASS_MAGIC, isManifest, isSignatureFile } from './files.js';
import { identify } from './identity.js';
import { type JarManifest, parseManifest } from './manifest.js';
import { flag } from './rules.js';
import { checkEntryDigests, checkSignatureFile } from './signature.js';

const VERSIONED = /^META-INF\/versions\/\d+\//;

function read(pkg: Package, entry: Entry): JarManifest | undefined {
  const bytes = pkg.bytes(entry);
  try {
    return bytes && parseManifest(bytes);
  } catch (problem) {
    if (!(problem instanceof DocumentError)) throw problem;
    flag(pkg, 'jar/manifest-syntax', `${baseName(entry.path)} ${problem.message}.`, {
      entry: entry.path,
      line: problem.line,
    });
    return undefined;
  }
}

function checkMainClasses(
  pkg: Package,
  tree: Tree,
  entry: Entry,
  { main: { attributes }, dropped }: JarManifest,
): void {
  if (dropped) {
    const severity = dropped.name.toLowerCase() === 'main-class' ? 'error' : 'warning';
    flag(pkg, 'jar/unterminated-line', `The last line has no newline, so Java drops ${dropped.name || 'it'}.`, {
      entry: entry.path,
      line: dropped.line,
      severity,
    });
  }
  const paths = new Set(tree.paths.map((path) => path.replace(VERSIONED, '')));
  const folders = { 'main-class': [''], 'start-class': ['BOOT-INF/classes/', 'WEB-INF/classes/', ''] };
  for (const [key, candidates] of Object.entries(folders)) {
    const attribute = attributes.get(key);
    const file = `${attribute?.value.trim().replaceAll('.', '/')}.class`;
    if (!attribute?.value.trim() || candidates.some((folder) => paths.has(folder + file))) continue;
    const mayBeElsewhere = key === 'main-class' && attributes.has('class-path');
    const message = `${attribute.name} is ${quote(attribute.value)}, but ${quote(candidates[0] + file)} is not in the jar${mayBeElsewhere ? '; it may be on the Class-Path' : ''}.`;
    flag(pkg, 'jar/missing-main-class', message, {
      entry: entry.path,
      line: attribute.line,
      pointer: [attribute.name],
      severity: mayBeElsewhere ? 'warning' : 'error',
    });
  }
}

/** Gives the signature files that have their signature block, and so count. */
async function checkSignatures(pkg: Package, tree: Tree, entry: Entry, manifest: JarManifest): Promise<string[]> {
  const upperCase = new Set(tree.paths.map((path) => path.toUpperCase()));
  const signers = filesOf(pkg.entries).filter(
    (file) =>
      isSignatureFile(file) &&
      ['RSA', 'DSA', 'EC'].some((block) => upperCase.has(file.path.toUpperCase().replace(/SF$/, block))),
  );
  for (const signer of signers) {
    const signature = read(pkg, signer);
    if (signature) checkSignatureFile(pkg, signer, signature, manifest, pkg.bytes(entry) ?? Buffer.alloc(0));
  }
  if (signers.length > 0) await checkEntryDigests(pkg, tree, manifest);
  return signers.map(({ path }) => path);
}

export const JUDGE: Judge = {
  async contents(pkg): Promise<Description> {
    const tree = new Tree(pkg.entries);
    const files = filesOf(pkg.entries);
    for (const { path } of files.filter((file) => pkg.result(BAD_CLASS_MAGIC, file)))
      flag(pkg, 'jar/bad-class', 'The file is not a Java class.', { entry: path });
    const entry = files.find(isManifest);
    if (!entry) flag(pkg, 'jar/no-manifest', 'The jar has no META-INF/MANIFEST.MF.');
    else if (entry.index > (/^META-INF\/$/i.test(pkg.entries[0]?.path ?? '') ? 1 : 0)) {
      flag(
        pkg,
        'jar/manifest-not-first',
        `The manifest is entry ${entry.index + 1}; it belongs first, or right after META-INF/.`,
        { entry: entry.path },
      );
    }
    const manifest = entry && read(pkg, entry);
    const value = (name: string): string | undefined => manifest?.main.attributes.get(name)?.value.trim();
    if (entry && manifest) checkMainClasses(pkg, tree, entry, manifest);
    const signatures = entry && manifest ? await checkSignatures(pkg, tree, entry, manifest) : [];
    const isMultiRelease = value('multi-release')?.toLowerCase() === 'true';
    const versioned = tree.paths.find((path) => VERSIONED.test(path) && path.endsWith('.class'));
    if (versioned && !isMultiRelease)
      flag(
        pkg,
        'jar/multi-release',
        `Java ignores ${quote(versioned)} and its like: the manifest lacks "Multi-Release: true".`,
        { entry: entry?.path },
      );
    return {
      identity: identify(pkg, value('implementation-version') ?? value('bundle-version')),
      details: {
        main_class: value('main-class'),
        module_name: value('automatic-module-name'),
        created_by: value('created-by'),
        multi_release: isMultiRelease,
        classes: tree.paths.filter((path) => path.endsWith('.class')).length,
        signatures,
      },
    };
  },
};
