import type { Entry } from '../../archive/entry.js';
import { tryDecodeText } from '../../documents/encoding.js';
import type { FileTree } from '../../package/file-tree.js';
import { PathTrie } from '../../package/path-trie.js';
import { segmentsOf } from '../../package/paths.js';
import { type Fields, fieldsOf } from '../../util/fields.js';
import { memoize } from '../../util/memoize.js';
import type { Syntax } from './syntax.js';

const NESTED_MANIFEST = '/package.json';

/** The package.json files below the root, each of which sets how Node.js reads the scripts in its folder. */
export class Scopes {
  readonly manifests: Entry[] = [];
  private readonly byFolder = new PathTrie<Entry>();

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
    private readonly rootFields: Fields,
  ) {
    for (const [path, entry] of tree.files) {
      if (!path.endsWith(NESTED_MANIFEST) || entry.path.includes('/node_modules/')) continue;
      this.manifests.push(entry);
      this.byFolder.set(segmentsOf(path).slice(0, -1), entry);
    }
  }

  /** How Node.js, or TypeScript for a declaration file, reads a path. */
  declaredSyntax(path: string): Syntax {
    const marked = /\.([cm])[jt]s$/.exec(path)?.[1];
    if (marked) return marked === 'm' ? 'esm' : 'cjs';
    const nearest = this.byFolder.walk(segmentsOf(path).slice(0, -1)).lastValue;
    const { type } = nearest ? this.fieldsOf(nearest) : this.rootFields;
    return type === 'module' ? 'esm' : 'cjs';
  }
}
