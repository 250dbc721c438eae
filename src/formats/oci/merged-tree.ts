import type { Entry } from '../../archive/entry.js';
import { rootSegments } from '../../package/root-file-system.js';
import { sumOf } from '../../util/collections.js';

const WHITEOUT = '.wh.';
const OPAQUE = '.wh..wh..opq';
/** As Linux has it. */
const MAX_LINKS = 40;

interface Node {
  parent?: Node;
  /** Absent for a folder that only the paths below it imply. */
  entry?: Entry;
  /** The content of a file or a hard link. */
  file?: Entry;
  layer: number;
  children?: Map<string, Node>;
}

/** What a later layer did to a file. */
export interface Removal {
  layer: number;
  verb: 'deletes' | 'overwrites';
}

export class TooMuchWorkError extends Error {}

/** Shared by all images of an archive: a few bytes of manifest can repeat a large layer without end. */
export class WorkBudget {
  private steps = 50_000_000;

  spend(steps: number): void {
    this.steps -= steps;
    if (this.steps < 0) throw new TooMuchWorkError();
  }
}

/** A folder that has to be made costs memory, and not only time. */
const STEPS_PER_IMPLIED_FOLDER = 100;

export function isWhiteout({ path }: Entry): boolean {
  return path.startsWith(WHITEOUT, path.lastIndexOf('/') + 1);
}

/** The file system that a container sees: each layer applied over those before it. */
export class MergedTree {
  readonly removals = new Map<Entry, Removal>();
  /** For each layer, the bytes of its files that later layers delete or overwrite. */
  readonly wastedBytes: number[] = [];
  private readonly root: Node = { layer: 0, children: new Map() };

  constructor(private readonly budget: WorkBudget) {}

  apply(entries: readonly Entry[]): void {
    const layer = this.wastedBytes.push(0) - 1;
    this.budget.spend(1 + sumOf(entries, ({ path, linkTarget }) => 1 + ((path.length + linkTarget.length) >> 3)));
    // A whiteout hides only what lower layers hold, wherever it stands in its own.
    for (const entry of entries) if (isWhiteout(entry)) this.whiteOut(entry, layer);
    for (const entry of entries) if (!isWhiteout(entry)) this.add(entry, layer);
  }

  /** The folder or the file that a path leads to, through links. */
  find(path: string): Entry | 'directory' | undefined {
    const node = this.walk(this.root, rootSegments(path), { links: MAX_LINKS });
    return node?.children ? 'directory' : (node?.file ?? node?.entry);
  }

  entries(): Entry[] {
    return [...nodesBelow(this.root)].flatMap(({ entry }) => entry ?? []);
  }

  /** Links resolve inside the root. With `layer`, folders that are absent are made. */
  private walk(from: Node, segments: readonly string[], allowed: { links: number }, layer?: number): Node | undefined {
    let node: Node | undefined = from;
    for (const name of segments) {
      this.budget.spend(1);
      if (!node?.children) return undefined;
      const child: Node | undefined =
        name === '..' ? (node.parent ?? node) : (node.children.get(name) ?? this.imply(node, name, layer));
      if (child?.entry?.type !== 'symlink') node = child;
      else {
        const { linkTarget } = child.entry;
        if (allowed.links-- === 0) return undefined;
        this.budget.spend(linkTarget.length >> 3);
        node = this.walk(linkTarget.startsWith('/') ? this.root : node, rootSegments(linkTarget), allowed, layer);
      }
    }
    return node;
  }

  private imply(parent: Node, name: string, layer: number | undefined): Node | undefined {
    if (layer === undefined) return undefined;
    this.budget.spend(STEPS_PER_IMPLIED_FOLDER);
    const folder: Node = { parent, layer, children: new Map() };
    parent.children?.set(name, folder);
    return folder;
  }

  private whiteOut({ path }: Entry, layer: number): void {
    const segments = rootSegments(path);
    const name = segments.pop() ?? '';
    const children = this.walk(this.root, segments, { links: 0 })?.children;
    for (const hidden of name === OPAQUE ? [...(children?.keys() ?? [])] : [name.slice(WHITEOUT.length)]) {
      const node = children?.get(hidden);
      if (node) this.remove(node, { layer, verb: 'deletes' });
      children?.delete(hidden);
    }
  }

  private add(entry: Entry, layer: number): void {
    const segments = rootSegments(entry.path);
    const name = segments.pop();
    const parent =
      name === undefined || name === '..' ? undefined : this.walk(this.root, segments, { links: MAX_LINKS }, layer);
    if (name === undefined || !parent?.children) return;
    const existing = parent.children.get(name);
    if (existing?.children && entry.type === 'directory') {
      existing.entry = entry;
      return;
    }
    const linked =
      entry.type === 'hardlink'
        ? this.walk(this.root, rootSegments(entry.linkTarget), { links: MAX_LINKS })?.file
        : undefined;
    if (existing) this.remove(existing, { layer, verb: 'overwrites' });
    const children = entry.type === 'directory' ? new Map<string, Node>() : undefined;
    parent.children.set(name, { parent, entry, file: entry.type === 'file' ? entry : linked, layer, children });
    // A layer that is used twice brings its files back.
    this.removals.delete(entry);
  }

  private remove(top: Node, removal: Removal): void {
    for (const { entry, layer } of [top, ...nodesBelow(top)]) {
      if (entry?.type !== 'file') continue;
      this.removals.set(entry, removal);
      this.wastedBytes[layer] = (this.wastedBytes[layer] ?? 0) + entry.size;
    }
  }
}

/** Each folder before its content. Not recursive, since paths may be of any depth. */
function* nodesBelow(top: Node): Generator<Node> {
  const pending = top.children ? [top.children.values()] : [];
  for (let siblings = pending.at(-1); siblings; siblings = pending.at(-1)) {
    const { value: node } = siblings.next();
    if (!node) pending.pop();
    else {
      yield node;
      if (node.children) pending.push(node.children.values());
    }
  }
}
