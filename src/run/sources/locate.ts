import { join, posix } from 'node:path';
import { type Entry, filesOf } from '../../archive/entry.js';
import type { CheckedPackage } from '../../engine/check-package.js';
import type { PendingFinding } from '../../engine/findings.js';
import type { Description, Origin } from '../../package/description.js';
import { bytesFact } from '../../package/facts.js';
import type { Package } from '../../package/package.js';
import { baseName, relativeTo } from '../../package/paths.js';
import { displayPath } from '../../system/paths.js';
import { groupBy } from '../../util/collections.js';
import { valueAt } from '../../util/fields.js';
import { memoize } from '../../util/memoize.js';
import type { Job } from '../job.js';
import { findImportingLine } from './importing-line.js';
import { MAX_SOURCE_BYTES, Repository } from './repository.js';
import { Sources } from './sources.js';

/** Shorter content, such as `{}`, is equal by chance too often to identify a file of another name. */
const MIN_TELLING_BYTES = 32;
const MAX_BYTES_IN_ALL = 4 * MAX_SOURCE_BYTES;

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

interface Match {
  path: string;
  /** The content is the same, so the entry's line numbers hold. */
  isCopy: boolean;
}

function withUnixLines(bytes: Buffer | undefined): string | undefined {
  return bytes?.toString('latin1').replaceAll('\r\n', '\n');
}

/** `home` is the folder of the package's tracked manifest, where that is known. */
function findFile(
  repository: Repository,
  path: string,
  bytes: Buffer | undefined,
  home: string | undefined,
): Match | undefined {
  const expected = home === undefined ? undefined : posix.join(home, path);
  const endsAlike = (candidate: string): boolean => candidate === path || candidate.endsWith(`/${path}`);
  const namesakes = repository.named(baseName(path)).filter(endsAlike);
  const text = withUnixLines(bytes);
  // The index misses edits made since the checkout, and line endings that git converted.
  const edited = namesakes
    .slice(0, 500)
    .filter((candidate) => text !== undefined && withUnixLines(repository.read(candidate)) === text);
  const twins = bytes?.length ? [...new Set([...repository.withContent(bytes), ...edited])] : [];
  const copies = twins.filter((twin) => (bytes?.length ?? 0) >= MIN_TELLING_BYTES || endsAlike(twin));
  const copy = copies.find((candidate) => candidate === expected) ?? only(copies) ?? only(copies.filter(endsAlike));
  if (copy) return { path: copy, isCopy: true };
  if (expected !== undefined && repository.paths.has(expected)) return { path: expected, isCopy: false };
  // A bare name such as index.js says too little, and a file outside the package's own folder is another package's.
  const namesake = path.includes('/')
    ? only(namesakes.filter((candidate) => home === undefined || home === '.' || candidate.startsWith(`${home}/`)))
    : undefined;
  return namesake === undefined ? undefined : { path: namesake, isCopy: false };
}

async function lineIn(
  sources: Sources,
  { path, isCopy }: Match,
  { fault, finding }: PendingFinding,
  origin: Origin | undefined,
): Promise<number | undefined> {
  if (isCopy) return finding.line;
  const pointer = fault.pointer && (origin?.translate ? origin.translate(fault.pointer) : fault.pointer);
  const document = pointer && (await sources.document(path));
  if (!pointer || !document || valueAt(document.value, pointer) === undefined) return undefined;
  return document.positionOf(pointer)?.line;
}

async function contentOf(pkg: Package, entries: readonly Entry[]): Promise<Map<Entry, Buffer>> {
  const unread = new Set(entries.filter((entry) => !pkg.tree.bytes(entry) && entry.size <= MAX_SOURCE_BYTES));
  const content = await pkg.readAgain({ ...bytesFact((entry) => unread.has(entry)), budget: MAX_BYTES_IN_ALL });
  for (const entry of entries) {
    const kept = pkg.tree.bytes(entry);
    if (kept) content.set(entry, kept);
  }
  return content;
}

const sourcesOf = memoize((job: Job) => new Sources(new Repository(job.repository ?? job.cwd)));

/** The one tracked manifest that declares the package. */
export async function findTrackedManifest({ origin }: Description, job: Job): Promise<string | undefined> {
  return origin?.name && job.repository ? only(await sourcesOf(job).manifestsOf(origin)) : undefined;
}

/** Gives each finding about an entry the tracked file and line behind it. When unsure, it gives none. */
export async function locateSources(
  findings: readonly PendingFinding[],
  { pkg, description }: CheckedPackage,
  job: Job,
): Promise<void> {
  const { origin } = description;
  const aboutEntries = findings.filter(({ fault }) => fault.entry !== undefined && !fault.within?.length);

  const sources = sourcesOf(job);
  const { repository } = sources;
  if (repository.paths.size === 0) return;

  const byEntry = groupBy(aboutEntries, ({ fault }) => fault.entry ?? '');
  const entries = filesOf(pkg.entries).filter(({ path }) => byEntry.has(path));
  const content = await contentOf(pkg, entries);
  const manifest = await findTrackedManifest(description, job);
  const home = manifest && posix.dirname(manifest);

  for (const entry of entries) {
    const isRewritten = entry.path === origin?.entry;
    const packed = relativeTo(pkg.root, entry.path);
    const file = findFile(repository, packed, content.get(entry), home);
    const match = isRewritten && manifest && file?.path !== manifest ? { path: manifest, isCopy: false } : file;
    for (const pending of byEntry.get(entry.path) ?? []) {
      const { imported } = pending.fault;
      const importing =
        imported && home && !match?.isCopy ? findImportingLine(repository, home, packed, imported) : undefined;
      const source =
        importing ??
        (match && { path: match.path, line: await lineIn(sources, match, pending, isRewritten ? origin : undefined) });
      if (!source) continue;
      const path = displayPath(job.cwd, join(repository.top, source.path));
      pending.finding.source = source.line === undefined ? { path } : { path, line: source.line };
    }
  }
}
