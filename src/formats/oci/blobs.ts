import type { Entry } from '../../archive/entry.js';
import { filesOf } from '../../archive/entry.js';
import type { FaultSink, Location } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { StoredArchive } from '../../package/assembly.js';
import { FileTree } from '../../package/file-tree.js';
import type { Manifest } from '../../package/manifest.js';
import { normalise } from '../../package/paths.js';
import { readManifest } from '../../rules/manifest/parsing.js';
import type { Text } from '../../text/message.js';
import { fieldName, msg, quote } from '../../text/message.js';
import type { Pointer } from '../../text/pointer.js';
import { plural } from '../../text/units.js';
import { fieldsOf, textOf } from '../../util/fields.js';
import { BLOB_DIGEST, JSON_BLOB } from './facts.js';
import { ociBadManifest, ociDigestMismatch, ociMissingBlob } from './rules/structure.js';

const DIGEST = /^[a-z\d]+(?:[+._-][a-z\d]+)*:[\w=-]+$/;

/** Finds, verifies and parses the blobs of a saved image. Each fault is reported once, however many manifests lead to it. */
export class Blobs {
  /** False once something that an image needs could not be read. */
  isWhole = true;
  readonly log: FaultSink;
  private readonly tree: FileTree;
  private readonly documents = new Map<Entry, Manifest | undefined>();
  private readonly reported = new Set<string>();

  constructor(private readonly stored: StoredArchive) {
    const { tree, entries, archive } = stored;
    const isHeld = (file: Entry): boolean => tree.fact(JSON_BLOB, file) !== undefined;
    const mayBeDocument = (file: Entry): boolean => !isHeld(file) && stored.partIn(file)?.entries.length === 0;
    this.log = archive.log;
    this.tree = new FileTree(entries, {
      bytes: (file) => tree.fact(JSON_BLOB, file) ?? tree.bytes(file),
      fact: (fact, file) => tree.fact(fact, file),
      // One more read gets all that the first did not hold.
      load: async (files) =>
        files.some(mayBeDocument) ? tree.load([...files, ...filesOf(entries).filter(mayBeDocument)]) : undefined,
    }).withLinks();
  }

  /** For a fault after which an image cannot be put together. */
  refuse(rule: RuleInfo, message: Text, location: Location = {}): undefined {
    this.isWhole = false;
    this.log.report(rule, message, { ...location, blocksRules: true });
    return undefined;
  }

  private isFirst(key: string): boolean {
    return this.reported.size < this.reported.add(key).size;
  }

  /** The file at a path, through links. One that is named after its digest is held to it. */
  fileAt(path: string): Entry | undefined {
    const listed = this.tree.get(path);
    const file = listed && this.tree.fileBehind(listed);
    const [, algorithm, hex] = /^blobs\/(sha256|sha512)\/([^/]+)$/.exec(normalise(path)) ?? [];
    const actual = file && this.tree.fact(BLOB_DIGEST, file);
    if (actual?.startsWith(`${algorithm}:`) && actual !== `${algorithm}:${hex}` && this.isFirst(path))
      this.log.report(ociDigestMismatch, msg`The blob's digest is ${quote(actual)}, which is not its name.`, {
        entry: file?.path,
      });
    return file;
  }

  /** Whether a fault has said that this blob is not what its manifest names. */
  isAltered(file: Entry): boolean {
    return this.reported.has(normalise(file.path));
  }

  /** The path of the blob that a descriptor names. */
  pathOf(manifest: Manifest, pointer: Pointer): string | undefined {
    const { digest, size } = fieldsOf(manifest.get(...pointer));
    if (!DIGEST.test(textOf(digest)))
      return this.refuse(
        ociBadManifest,
        msg`${fieldName([...pointer, 'digest'])} is ${quote(digest)}; expected a form such as "sha256:…".`,
        { entry: manifest.entry.path, pointer },
      );
    const path = `blobs/${textOf(digest).replace(':', '/')}`;
    const file = this.fileAt(path);
    if (file && file.size !== size && this.isFirst(path))
      this.log.report(
        ociDigestMismatch,
        msg`The blob has ${plural(file.size, 'byte')}, but its descriptor gives ${quote(size)}.`,
        { entry: file.path },
      );
    return path;
  }

  /** `role` says what the image needs it as. */
  require(path: string, role: string): Entry | undefined {
    const file = this.fileAt(path);
    if (!file && this.isFirst(path))
      this.refuse(ociMissingBlob, msg`The image's ${role} is ${quote(path)}, which is not in the archive.`);
    return file;
  }

  async parse(file: Entry): Promise<Manifest | undefined> {
    if (!this.documents.has(file)) {
      const options = { format: 'json', encoding: 'utf-8-without-bom', allowDuplicateKeys: true } as const;
      this.documents.set(file, await readManifest({ ...this.stored, tree: this.tree }, this.log, file, options));
    }
    const document = this.documents.get(file);
    this.isWhole &&= document !== undefined;
    return document;
  }
}
