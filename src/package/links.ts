import type { Entry } from '../archive/entry.js';
import { PathTrie, type TriePlace } from './path-trie.js';
import { isAbsolute, segmentsOf } from './paths.js';

/** Far more than any system follows. A longer chain counts as an escape, since its end is unknown. */
const MAX_CHAIN = 256;

/** What the resolver knows of one entry. */
interface Named {
  entry: Entry;
  /** Of a symbolic link. */
  target?: string;
  /** Of a hard link to a file: that file. */
  file?: Entry;
  destination?: Destination;
}

/** `below` counts the segments under `place` that lead to no known entry. `absolute`: the way leads through an absolute path. */
export type Destination = { place: TriePlace<Named>; below: number } | 'absolute' | 'escapes' | 'loops';

/** Follows the links among some entries, as a file system would after unpacking them. */
export class LinkResolver {
  private readonly trie = new PathTrie<Named>();
  private readonly named = new Map<Entry, Named>();

  constructor(
    entries: readonly Entry[],
    /** The form in which that file system compares names. */
    private readonly comparable: (path: string) => string = (path) => path,
  ) {
    for (const entry of entries) {
      const named = this.describe(entry);
      // A hard link that leads to nothing known must not hide a symbolic link of the same name.
      if (entry.type === 'hardlink' && named.target === undefined && !named.file) continue;
      this.named.set(entry, named);
      this.trie.set(this.segments(entry.path), named);
    }
  }

  private segments(path: string): string[] {
    return segmentsOf(this.comparable(path));
  }

  private describe(entry: Entry): Named {
    if (entry.type === 'symlink') return { entry, target: entry.linkTarget };
    if (entry.type !== 'hardlink') return { entry, file: entry.type === 'file' ? entry : undefined };
    // A hard link is its target again. If that is a symbolic link, it is read from the new folder.
    const segments = this.segments(entry.linkTarget);
    const { place, depth } = this.trie.walk(segments);
    const original = depth === segments.length ? place.value : undefined;
    return { entry, target: original?.target, file: original?.file };
  }

  destinationOf(link: Entry): Destination {
    const target = this.named.get(link)?.target;
    // A hard link's target counts from the root.
    if (target === undefined) return this.walk(this.trie.root, link.linkTarget, 0);
    const { place } = this.trie.walk(this.segments(link.path));
    return this.walk(place.parent() ?? place, target, 0);
  }

  /** The regular file that a path leads to. */
  fileAt(path: string): Entry | undefined {
    const destination = this.walk(this.trie.root, path, 0);
    return typeof destination === 'string' || destination.below > 0 ? undefined : destination.place.value?.file;
  }

  private follow(link: Named, target: string, folder: TriePlace<Named>, chain: number): Destination {
    if (link.destination) return link.destination;
    // Whoever reaches this link again before it is resolved has gone in a circle.
    link.destination = 'loops';
    link.destination = chain > MAX_CHAIN ? 'escapes' : this.walk(folder, target, chain + 1);
    return link.destination;
  }

  private walk(from: TriePlace<Named>, path: string, chain: number): Destination {
    const comparable = this.comparable(path);
    if (isAbsolute(comparable)) return 'absolute';
    let place = from;
    let below = 0;
    for (const segment of segmentsOf(comparable)) {
      if (segment === '..' && below > 0) below--;
      else if (segment === '..') {
        const parent = place.parent();
        if (!parent) return 'escapes';
        place = parent;
      } else {
        const child = below === 0 ? place.child(segment) : undefined;
        const link = child?.value;
        if (!child) below++;
        else if (link?.target === undefined) place = child;
        else {
          const destination = this.follow(link, link.target, place, chain);
          if (typeof destination === 'string') return destination;
          ({ place, below } = destination);
        }
      }
    }
    return { place, below };
  }
}
