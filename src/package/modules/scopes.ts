import type { Entry } from '../../archive/entry.js';
import { tryDecodeText } from '../../documents/encoding.js';
import { type Fields, fieldsOf } from '../../util/fields.js';
import { memoize } from '../../util/memoize.js';
import type { FileTree } from '../file-tree.js';
import { PathTrie } from '../path-trie.js';
import { segmentsOf } from '../paths.js';
import type { Syntax } from './syntax.js';

const MANIFEST = 'package.json';

/** A folder with a package.json. */
export interface Scope {
  /** With its slash; empty for the root. */
  folder: string;
  fields: Fields;
}

/** The package.json files of a package, each of which sets how Node.js reads the scripts in its folder. */
export class Scopes {
  /** Those below the root, but for the ones of bundled packages. */
  readonly manifests: Entry[] = [];
  readonly root: Scope;
  private readonly byFolder = new PathTrie<{ folder: string; manifest: Entry }>();

  /** A manifest that does not parse is a fixture or a template, and has no say. */
  readonly fieldsOf: (manifest: Entry) => Fields = memoize((manifest) => {
    try {
      return fieldsOf(JSON.parse(tryDecodeText(this.tree.bytes(manifest) ?? Buffer.alloc(0)) ?? ''));
    } catch {
      return {};
    }
  });

  constructor(
    private readonly tree: FileTree,
    rootFields: Fields,
  ) {
    this.root = { folder: '', fields: rootFields };
    for (const [path, manifest] of tree.files) {
      if (!path.endsWith(`/${MANIFEST}`)) continue;
      if (!manifest.path.includes('/node_modules/')) this.manifests.push(manifest);
      this.byFolder.set(segmentsOf(path).slice(0, -1), { folder: path.slice(0, -MANIFEST.length), manifest });
    }
  }

  /** The scope that a file lies in. */
  nearest(path: string): Scope {
    const found = this.byFolder.walk(segmentsOf(path).slice(0, -1)).lastValue;
    return found ? { folder: found.folder, fields: this.fieldsOf(found.manifest) } : this.root;
  }

  /** The fields of the package.json in exactly this folder, which ends in a slash unless it is the root. */
  fieldsAt(folder: string): Fields {
    if (folder === '') return this.root.fields;
    const manifest = this.tree.files.get(folder + MANIFEST);
    return manifest ? this.fieldsOf(manifest) : {};
  }

  /** How Node.js, or TypeScript for a declaration file, reads a path. */
  declaredSyntax(path: string): Syntax {
    const marked = /\.([cm])[jt]s$/.exec(path)?.[1];
    if (marked) return marked === 'm' ? 'esm' : 'cjs';
    return this.nearest(path).fields.type === 'module' ? 'esm' : 'cjs';
  }
}
