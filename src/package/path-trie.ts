/** A path at which the trie holds a value, or branches. */
interface TrieNode<Value> {
  /** From the root, with a slash after each segment. */
  path: string;
  parent?: TrieNode<Value>;
  /** By the first segment that each adds to `path`. */
  children?: Map<string, TrieNode<Value>>;
  value?: Value;
}

/** A file or folder of the trie: the first `length` characters of the path of `node`, the nearest at or below it. */
export class TriePlace<Value> {
  constructor(
    readonly node: TrieNode<Value>,
    readonly length: number,
  ) {}

  get isAtNode(): boolean {
    return this.length === this.node.path.length;
  }

  get value(): Value | undefined {
    return this.isAtNode ? this.node.value : undefined;
  }

  child(segment: string): TriePlace<Value> | undefined {
    const node = this.isAtNode ? this.node.children?.get(segment) : this.node;
    const end = this.length + segment.length;
    const matches = node?.path[end] === '/' && node.path.startsWith(segment, this.length);
    return matches ? new TriePlace(node, end + 1) : undefined;
  }

  parent(): TriePlace<Value> | undefined {
    const { path, parent } = this.node;
    if (!parent) return undefined;
    const length = path.lastIndexOf('/', this.length - 2) + 1;
    return new TriePlace(length === parent.path.length ? parent : this.node, length);
  }
}

function attach<Value>(parent: TrieNode<Value>, child: TrieNode<Value>): TrieNode<Value> {
  const start = parent.path.length;
  parent.children ??= new Map();
  parent.children.set(child.path.slice(start, child.path.indexOf('/', start)), child);
  child.parent = parent;
  return child;
}

/** Values by path, to be walked a segment at a time. Folders that do not branch have no node, so depth costs no memory. */
export class PathTrie<Value> {
  readonly root: TriePlace<Value> = new TriePlace({ path: '' }, 0);

  set(segments: readonly string[], value: Value): void {
    const { place, depth } = this.walk(segments);
    let { node } = place;
    if (!place.isAtNode && node.parent) {
      const fork = attach(node.parent, { path: node.path.slice(0, place.length) });
      attach(fork, node);
      node = fork;
    }
    if (depth < segments.length) node = attach(node, { path: `${segments.join('/')}/` });
    node.value = value;
  }

  /** As far along the segments as the trie goes. A place stays valid only until the next `set`. */
  walk(segments: readonly string[]): { place: TriePlace<Value>; depth: number; lastValue?: Value } {
    let place = this.root;
    let lastValue = place.value;
    let depth = 0;
    for (const segment of segments) {
      const child = place.child(segment);
      if (!child) break;
      place = child;
      lastValue = child.value ?? lastValue;
      depth++;
    }
    return { place, depth, lastValue };
  }
}
