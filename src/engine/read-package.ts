import type { Archive } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import { filesOf } from '../archive/entry.js';
import type { Source } from '../archive/source.js';
import type { Profile } from '../formats/profile.js';
import type { Assembly, Part, StoredArchive } from '../package/assembly.js';
import type { ContentStore } from '../package/file-tree.js';
import { FileTree } from '../package/file-tree.js';
import type { Totals } from '../package/limits.js';
import { addTotals } from '../package/limits.js';
import type { NestedArchive } from '../package/nested.js';
import type { OpenedArchive, Package } from '../package/package.js';
import { sumOf } from '../util/collections.js';
import type { Fields } from '../util/fields.js';
import { KeptContent } from './kept-content.js';
import type { NestedRead } from './nested-archives.js';
import { readAgain } from './read-again.js';
import type { ReadOptions } from './read-for-plans.js';
import { readForPlans } from './read-for-plans.js';
import type { ReadPlan } from './read-plan.js';

export interface ReadRequest extends ReadOptions {
  fileName: string;
  settings: Fields;
  isForUpload?: boolean;
}

/** The archives that one read has opened, as rules see them. */
class OpenedArchives {
  readonly parts = new Map<Entry, Part>();
  private readonly nested = new Map<Entry, OpenedArchive & { holder: Archive }>();
  readonly nestedIn = (entry: Entry): OpenedArchive | undefined => this.nested.get(entry);

  constructor(
    outermost: NestedRead,
    private readonly ownContent: ContentStore,
    private readonly nestedContent: ContentStore,
  ) {
    this.addInner(outermost, []);
  }

  /** A part is left out of the way to the archives in it: its name says nothing, and changes from build to build. */
  private addInner({ archive: holder, inner }: NestedRead, within: readonly string[]): void {
    for (const [entry, read] of inner) {
      const { archive, isPart, decodedSha256 } = read;
      const { entries } = archive;
      const tree = new FileTree(entries, isPart ? this.ownContent : this.nestedContent);
      const opened = {
        archive,
        entries,
        tree,
        within: isPart ? within : [...within, entry.path],
        nestedIn: this.nestedIn,
      };
      if (isPart) this.parts.set(entry, { ...opened, decodedSha256 });
      else this.nested.set(entry, { ...opened, holder });
      this.addInner(read, opened.within);
    }
  }

  /** The nested archives among some entries, each followed by those inside it. */
  below(entries: readonly Entry[], top?: Entry): NestedArchive[] {
    if (this.nested.size === 0) return [];
    return entries.flatMap((entry) => {
      const opened = this.nested.get(entry);
      return opened ? [{ ...opened, entry, top: top ?? entry }, ...this.below(opened.entries, top ?? entry)] : [];
    });
  }
}

/** The archive that the installed files would make. Whatever else was unpacked counts as nested. */
function asInstalled(
  stored: Archive,
  { entries, isWhole }: Assembly,
  innerTotals: Totals,
): Pick<Package, 'archive' | 'nestedTotals'> {
  const files = filesOf(entries);
  const all = addTotals(stored, stored.entries.length, innerTotals);
  // A file that broke off declares more than was read.
  const fileBytes = Math.min(
    sumOf(files, ({ size }) => size),
    all.fileBytes,
  );
  const largestFileBytes = files.reduce(
    (largest, { size }) => (size <= fileBytes ? Math.max(largest, size) : largest),
    0,
  );
  const outcome = stored.outcome === 'whole' && !isWhole ? 'corrupt' : stored.outcome;
  return {
    archive: { ...stored, entries: [...entries], fileBytes, largestFileBytes, outcome },
    nestedTotals: { ...innerTotals, fileBytes: all.fileBytes - fileBytes, entries: all.entries - entries.length },
  };
}

export async function readPackage(
  source: Source,
  plans: readonly ReadPlan[],
  request: ReadRequest,
): Promise<{ profile: Profile; pkg: Package }> {
  const { fileName, signal } = request;
  const read = await readForPlans(source, plans, fileName, request);
  const { plan, archive, facts, innerTotals } = read;
  const { profile } = plan;
  const readerOf =
    (entries: readonly Entry[]): Package['readAgain'] =>
    (fact, among = entries) =>
      readAgain(source, read, among, fact, signal);
  const content = new KeptContent(facts.own, [facts.parts, facts.stored], plan, readerOf([]));
  const opened = new OpenedArchives(read, content, new KeptContent(facts.nested, [], plan));
  const stored: StoredArchive = {
    fileName,
    archive,
    entries: archive.entries,
    tree: new FileTree(archive.entries, content),
    limits: plan.limits(archive.envelope.container),
    readAgain: readerOf(archive.entries),
    partIn: (entry) => opened.parts.get(entry),
  };
  const hasOwnContainer = profile.containers.includes(archive.envelope.container ?? '');
  const assembly = hasOwnContainer ? await profile.parts?.assemble(stored) : undefined;
  const entries = assembly?.entries ?? stored.entries;
  const pkg: Package = {
    ...(assembly ? asInstalled(archive, assembly, innerTotals) : { archive, nestedTotals: innerTotals }),
    entries,
    tree: assembly ? new FileTree(entries, content) : stored.tree,
    within: [],
    nestedIn: opened.nestedIn,
    nested: [entries, assembly?.metadata ?? [], assembly?.hidden ?? []].flatMap((files) => opened.below(files)),
    stored,
    assembly,
    fileName,
    size: source.size,
    sha256: source.sha256(),
    root: profile.rootOf?.(entries) ?? '',
    allowedContainers: profile.containers,
    expectsSamples: profile.expectsSamples ?? false,
    limits: stored.limits,
    settings: request.settings,
    isForUpload: request.isForUpload ?? true,
    readAgain: readerOf(entries),
  };
  return { profile, pkg };
}
