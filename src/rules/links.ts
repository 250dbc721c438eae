import type { Entry } from '../archive/entry.js';
import { declareRules, error, type FaultLog, warning } from '../model/rule.js';
import { isAscii, quote } from '../model/text.js';
import { foldCase } from './collisions.js';
import { isAbsolute } from './paths.js';
import { normalise, segmentsOf } from './tree.js';

const { rules, flag } = declareRules({
  'link/escapes-root': error(
    'path_traversal',
    'A link is absolute, or leads out of the root.',
    'Make the target relative and inside the archive, or pack the file itself (`tar -h`).',
  ),
  'link/missing-target': error(
    'invalid_archive',
    'A hard link names no earlier file.',
    'Pack the file itself (`tar --hard-dereference`).',
  ),
  'link/loop': warning('invalid_archive', 'Symbolic links form a loop.', 'Remove the link, or point it at a file.'),
});

export { rules };

/** Far more than any system follows. A longer chain counts as an escape, since its end is unknown. */
const MAX_CHAIN = 256;

/** A folder on the way to some symlink, or that symlink. */
interface Node {
  parent?: Node;
  children?: Map<string, Node>;
  target?: string;
  outcome?: Outcome;
}

/** `below` counts the segments under `node` that hold no link, and so have no node. */
type Outcome = { node: Node; below: number } | 'escapes' | 'loops';

class LinkTree {
  readonly root: Node = {};

  constructor(private readonly fold: (path: string) => string) {}

  add(path: string, target: string): Node {
    let node = this.root;
    for (const segment of segmentsOf(this.fold(path))) {
      node.children ??= new Map();
      const child = node.children.get(segment) ?? { parent: node };
      node.children.set(segment, child);
      node = child;
    }
    node.target = target;
    return node;
  }

  follow(link: Node, chain: number = 0): Outcome {
    if (link.outcome) return link.outcome;
    link.outcome = 'loops';
    link.outcome = chain > MAX_CHAIN ? 'escapes' : this.walk(link.parent ?? link, link.target ?? '', chain + 1);
    return link.outcome;
  }

  walk(from: Node, target: string, chain: number = 0): Outcome {
    const path = this.fold(target);
    if (isAbsolute(path)) return 'escapes';
    let node = from;
    let below = 0;
    for (const segment of segmentsOf(path)) {
      const child = below === 0 ? node.children?.get(segment) : undefined;
      if (segment === '..') {
        if (below > 0) below--;
        else if (node.parent) node = node.parent;
        else return 'escapes';
      } else if (!child) below++;
      else if (child.target === undefined) node = child;
      else {
        const outcome = this.follow(child, chain);
        if (typeof outcome === 'string') return outcome;
        ({ node, below } = outcome);
      }
    }
    return { node, below };
  }
}

/** Where each link ends up, on a file system that compares names after `fold`. */
function resolveLinks(links: readonly Entry[], fold: (path: string) => string): Outcome[] {
  const tree = new LinkTree(fold);
  const symlinks = new Map<string, string>();
  const nodes = links.map(({ type, path, linkTarget }) => {
    // A hard link to a symlink is that symlink again, read from a new folder.
    const target = type === 'symlink' ? linkTarget : symlinks.get(normalise(fold(linkTarget)));
    if (target === undefined) return undefined;
    symlinks.set(normalise(fold(path)), target);
    return { parent: tree.add(path, target).parent, target };
  });
  return links.map(({ linkTarget }, index) => {
    const node = nodes[index];
    return node ? tree.walk(node.parent ?? tree.root, node.target) : tree.walk(tree.root, linkTarget);
  });
}

export function checkLinks(log: FaultLog, entries: readonly Entry[], byPath: ReadonlyMap<string, Entry>): void {
  const links = entries.filter(({ type }) => type === 'symlink' || type === 'hardlink');
  const exact = resolveLinks(links, (path) => path);
  const folded = resolveLinks(links, (path) => foldCase(isAscii(path) ? path : path.normalize('NFKC')));
  links.forEach((link, index) => {
    const where = { entry: link.path };
    const opening = `The ${link.type === 'symlink' ? 'symbolic' : 'hard'} link points at ${quote(link.linkTarget)}`;
    const target = byPath.get(normalise(link.linkTarget));
    if (exact[index] === 'escapes')
      flag(log, 'link/escapes-root', `${opening}, which leads outside the archive's root.`, where);
    else if (folded[index] === 'escapes')
      flag(
        log,
        'link/escapes-root',
        `${opening}, which leads outside the root where case and Unicode form are ignored.`,
        where,
      );
    else if (exact[index] === 'loops') flag(log, 'link/loop', `${opening}, and following it never ends.`, where);
    else if (link.type === 'hardlink' && !(target && target.index < link.index && target.type !== 'directory')) {
      flag(log, 'link/missing-target', `${opening}, which is not an earlier file of the archive.`, where);
    }
  });
}
