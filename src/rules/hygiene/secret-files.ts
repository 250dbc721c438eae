import type { Entry } from '../../archive/entry.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { SECRETS } from '../../package/secrets/fact.js';
import type { Secret } from '../../package/secrets/secret.js';
import { memoize } from '../../util/memoize.js';

/** A jar in a folder of libraries. */
const LIBRARY_JAR = /(?:^|\/)(?:libs?|lib-provided|jars|\.m2|\.gradle|share\/java)\/.*\.jar$/;

/** A file that holds secrets: of the package, of its metadata, or of an archive inside it. */
export interface SecretFile {
  entry: Entry;
  within: readonly string[];
  /** The file of the package itself that it is, or that it lies in. */
  top: Entry;
  secrets: Secret[];
}

export function secretsIn(tree: FileTree, entry: Entry): Secret[] | undefined {
  return entry.type === 'file' ? (tree.fact(SECRETS.content, entry) ?? tree.fact(SECRETS.names, entry)) : undefined;
}

export const secretFilesOf: (pkg: Package) => SecretFile[] = memoize(({ entries, assembly, tree, nested }) => {
  const found: SecretFile[] = [];
  const search = (files: readonly Entry[], holder: FileTree, within: readonly string[], top?: Entry): void => {
    for (const entry of files) {
      const secrets = secretsIn(holder, entry);
      if (secrets) found.push({ entry, within, top: top ?? entry, secrets });
    }
  };
  for (const files of [entries, assembly?.metadata, assembly?.hidden]) search(files ?? [], tree, []);
  for (const archive of nested) search(archive.entries, archive.tree, archive.within, archive.top);
  return found;
});

export function isInLibraryJar({ within }: SecretFile): boolean {
  return LIBRARY_JAR.test(normalise(within.at(-1) ?? ''));
}
