import { type Entry, isLink } from '../archive/entry.js';
import { msg, quote, type Text } from '../text/message.js';
import { memoize } from '../util/memoize.js';
import type { Fact } from './facts.js';
import { LinkResolver } from './links.js';
import { leavesRoot, normalise } from './paths.js';

/** What the read of an archive has kept of its files. */
export interface ContentStore {
  bytes(file: Entry): Buffer | undefined;
  fact<Value>(fact: Fact<Value>, file: Entry): Value | undefined;
  /** Gets the bytes of files that the read did not keep, as far as the caps on manifests allow. */
  load(files: readonly Entry[]): Promise<void>;
}

interface TreeView {
  /** The folder that paths count from, with its slash. */
  root: string;
  followsLinks: boolean;
  decodeName?(name: string): string;
}

const resolverFor = memoize((entries: readonly Entry[]) =>
  entries.some(isLink) ? new LinkResolver(entries) : undefined,
);

/** The files of an archive by their normal path, with their content. Of two with one path, the later wins. */
export class FileTree {
  private byPath: Map<string, Entry> | undefined;
  private byLowerCase: Map<string, string> | undefined;

  constructor(
    private readonly entries: readonly Entry[],
    private readonly store: ContentStore,
    private readonly view: TreeView = { root: '', followsLinks: false },
  ) {}

  /** The files below a folder, by their path from it. */
  under(root: string): FileTree {
    return root === this.view.root ? this : new FileTree(this.entries, this.store, { ...this.view, root });
  }

  /** As an unpacker that creates links leaves them: a link that leads to a file of the archive stands for it. */
  withLinks(): FileTree {
    return new FileTree(this.entries, this.store, { ...this.view, followsLinks: true });
  }

  /** For a format that encodes the names of its entries. */
  withNamesDecoded(decodeName: (name: string) => string): FileTree {
    return new FileTree(this.entries, this.store, { ...this.view, decodeName });
  }

  get files(): ReadonlyMap<string, Entry> {
    this.byPath ??= this.index();
    return this.byPath;
  }

  private index(): Map<string, Entry> {
    const { root, followsLinks, decodeName } = this.view;
    const files = new Map<string, Entry>();
    for (const entry of this.entries) {
      if (entry.type !== 'file' && !(followsLinks && this.fileBehind(entry))) continue;
      const path = normalise(decodeName ? decodeName(entry.path) : entry.path);
      if (path.startsWith(root)) files.set(path.slice(root.length), entry);
    }
    return files;
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  get(path: string): Entry | undefined {
    const listed = this.files.get(normalise(path));
    if (listed || !this.view.followsLinks) return listed;
    // The path may lead through a link to a folder.
    return leavesRoot(path) ? undefined : resolverFor(this.entries)?.fileAt(this.view.root + path);
  }

  has(path: string): boolean {
    return this.get(path) !== undefined;
  }

  some(pattern: RegExp): boolean {
    for (const path of this.files.keys()) if (pattern.test(path)) return true;
    return false;
  }

  /** The regular file that holds an entry's content: the entry itself, or where its link leads. */
  fileBehind(entry: Entry): Entry | undefined {
    if (entry.type === 'file') return entry;
    return isLink(entry) ? resolverFor(this.entries)?.fileAt(entry.path) : undefined;
  }

  fact<Value>(fact: Fact<Value>, entry: Entry): Value | undefined {
    const file = this.fileBehind(entry);
    return file && this.store.fact(fact, file);
  }

  /** The content of a file that the profile keeps, or that was loaded. */
  bytes(entry: Entry): Buffer | undefined {
    const file = this.fileBehind(entry);
    return file && this.store.bytes(file);
  }

  /** Makes `bytes` work for files that could not be foreseen, such as the target of a link. It may cost a second read. */
  load(entries: readonly Entry[]): Promise<void> {
    return this.store.load(entries.flatMap((entry) => this.fileBehind(entry) ?? []));
  }

  /** A clause for a file that is absent, when one differs from it only in case. */
  caseNote(path: string): Text {
    this.byLowerCase ??= new Map(this.paths.map((known) => [known.toLowerCase(), known]));
    const near = this.byLowerCase.get(normalise(path).toLowerCase());
    return near ? msg` (${quote(near)} differs in case)` : '';
  }
}
