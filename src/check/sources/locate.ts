import { join, posix } from 'node:path';
import type { Entry } from '../../archive/entry.js';
import { displayPath } from '../../discover/paths.js';
import type { Document } from '../../documents/document.js';
import { decodeText } from '../../documents/encoding.js';
import { formatOf, parseDocument } from '../../documents/parse.js';
import type { SourceLocation } from '../../model/report.js';
import type { Fault } from '../../model/rule.js';
import { groupBy, textOf, valueAt } from '../../model/values.js';
import type { Origin } from '../../profiles/profile.js';
import { bytesProbe } from '../../rules/probes.js';
import { baseName, filesOf, relativeTo } from '../../rules/tree.js';
import type { Examination } from '../examine.js';
import type { Weighed } from '../findings.js';
import { MAX_SOURCE_BYTES, Repository } from './repository.js';

/** Shorter content, such as `{}`, is equal by chance too often to identify a file of another name. */
const MIN_TELLING_BYTES = 32;
const MAX_BYTES_IN_ALL = 4 * MAX_SOURCE_BYTES;

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** A repository's files, with the manifests among them parsed once for a whole run. */
class Sources {
  private readonly documents = new Map<string, Document | undefined>();
  private readonly manifests = new Map<string, Map<string, string[]>>();

  constructor(readonly repository: Repository) {}

  async document(path: string): Promise<Document | undefined> {
    if (!this.documents.has(path)) {
      const parse = async (): Promise<Document> =>
        parseDocument(formatOf(path), decodeText(this.repository.read(path) ?? Buffer.alloc(0)), {
          maxDepth: 200,
          allowDuplicateKeys: true,
        });
      this.documents.set(path, await parse().catch(() => undefined));
    }
    return this.documents.get(path);
  }

  /** The tracked manifests that declare the package's name. */
  async manifestsOf({ fileName, namePointer, name }: Origin): Promise<string[]> {
    const key = `${fileName} ${namePointer}`;
    if (!this.manifests.has(key)) {
      const names = new Map<string, string>();
      for (const path of this.repository.named(fileName))
        names.set(path, textOf(valueAt((await this.document(path))?.value, namePointer)));
      this.manifests.set(
        key,
        groupBy(names.keys(), (path) => names.get(path) ?? ''),
      );
    }
    return this.manifests.get(key)?.get(name) ?? [];
  }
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
  fault: Fault,
  origin: Origin | undefined,
): Promise<number | undefined> {
  if (isCopy) return fault.line;
  const pointer = fault.pointer && (origin?.translate ? origin.translate(fault.pointer) : fault.pointer);
  const document = pointer && (await sources.document(path));
  return pointer && document && valueAt(document.value, pointer) !== undefined ? document.lineOf(pointer) : undefined;
}

async function contentOf({ pkg, profile }: Examination, entries: readonly Entry[]): Promise<Map<Entry, Buffer>> {
  const content = new Map<Entry, Buffer>();
  const unread = new Set<Entry>();
  let room = MAX_BYTES_IN_ALL;
  for (const entry of entries) {
    const kept = profile.keeps?.(entry) ? pkg.bytes(entry) : undefined;
    if (kept) content.set(entry, kept);
    else if (entry.size <= Math.min(room, MAX_SOURCE_BYTES)) {
      unread.add(entry);
      room -= entry.size;
    }
  }
  return new Map([...content, ...(await pkg.revisit(bytesProbe((entry) => unread.has(entry))))]);
}

const cache = new WeakMap<object, Sources>();

/** Gives each finding about an entry the tracked file and line behind it. When unsure, it gives none. */
export async function locateSources(
  findings: readonly Weighed[],
  examination: Examination,
  run: { repository?: string; cwd: string },
): Promise<void> {
  const sources = cache.get(run) ?? new Sources(new Repository(run.repository ?? run.cwd));
  cache.set(run, sources);
  const { repository } = sources;
  if (repository.paths.size === 0) return;
  const {
    pkg,
    description: { origin },
  } = examination;
  const byEntry = groupBy(findings, ({ fault }) => fault.entry ?? '');
  const entries = filesOf(pkg.entries).filter(({ path }) => byEntry.has(path));
  const content = await contentOf(examination, entries);
  const manifest = !origin?.name ? undefined : only(await sources.manifestsOf(origin));

  for (const entry of entries) {
    const isRewritten = entry.path === origin?.entry;
    const file = findFile(
      repository,
      relativeTo(pkg.root, entry.path),
      content.get(entry),
      manifest && posix.dirname(manifest),
    );
    const match = isRewritten && manifest && file?.path !== manifest ? { path: manifest, isCopy: false } : file;
    if (!match) continue;
    for (const { finding, fault } of byEntry.get(entry.path) ?? []) {
      const line = await lineIn(sources, match, fault, isRewritten ? origin : undefined);
      const source: SourceLocation = {
        path: displayPath(run.cwd, join(repository.top, match.path)),
        ...(line !== undefined && { line }),
      };
      finding.source = source;
    }
  }
}
